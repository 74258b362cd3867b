package pclust.method.mst;

/**
 * The points of one part that Prim's algorithm has yet to reach, each with its shortest {@linkplain
 * Edges edge} to the tree. They fill the first {@link #count} places of the arrays. This is the
 * scalar kernel, which takes any distance.
 */
class Frontier {
  final int[] points;
  final long[] keys;
  final long[] pairs;
  int count;

  /** The place of each point of the part, or -1 once it is reached. */
  private final int[] places;

  private final DenseTree.PairDistance distance;
  private int first;
  private int length;

  Frontier(int capacity, DenseTree.PairDistance distance) {
    this.distance = distance;
    points = new int[capacity];
    keys = new long[capacity];
    pairs = new long[capacity];
    places = new int[capacity];
  }

  /** Offers each point its edge to one that has joined the tree. */
  void relax(int joined) {
    for (int place = 0; place < count; place++) {
      offer(joined, place);
    }
  }

  /** Offers one point its edge, and returns whether that is now its shortest. */
  final boolean offer(int joined, int place) {
    long pair = Edges.pair(joined, points[place]);
    long key = Edges.key(distance.between(Edges.lower(pair), Edges.higher(pair)));
    boolean shorter = key < keys[place] || (key == keys[place] && pair < pairs[place]);
    if (shorter) {
      keys[place] = key;
      pairs[place] = pair;
    }
    return shorter;
  }

  /** The least key, or more than any key if no point is left. */
  long leastKey() {
    long least = Long.MAX_VALUE;
    for (int place = 0; place < count; place++) {
      least = Math.min(least, keys[place]);
    }
    return least;
  }

  /** The least pair that has this key. */
  long leastPair(long key) {
    long least = Long.MAX_VALUE;
    for (int place = 0; place < count; place++) {
      if (keys[place] == key) {
        least = Math.min(least, pairs[place]);
      }
    }
    return least;
  }

  /** Starts again with the points {@code [from, to)}. */
  void fill(int from, int to) {
    first = from;
    length = to - from;
    count = length;
    for (int place = 0; place < count; place++) {
      points[place] = from + place;
      keys[place] = Edges.NO_EDGE;
      pairs[place] = Edges.pair(from + place, from + place);
      places[place] = place;
    }
  }

  final boolean holds(int point) {
    return point >= first && point - first < length && places[point - first] >= 0;
  }

  final void remove(int point) {
    int place = places[point - first];
    count--;
    places[points[count] - first] = place;
    places[point - first] = -1;
    move(count, place);
  }

  /** Moves the last point into the place of one that has left. */
  void move(int last, int place) {
    points[place] = points[last];
    keys[place] = keys[last];
    pairs[place] = pairs[last];
  }
}
