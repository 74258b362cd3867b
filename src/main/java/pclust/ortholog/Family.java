package pclust.ortholog;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import pclust.graph.Weights;

/** The members of one family, in the order of their ids, and the hits among them, in any order. */
final class Family {
  final List<Member> members = new ArrayList<>(1);

  /** For each hit, the places of its two members and its packed weight. */
  private final IntArrayList hits = new IntArrayList();

  void addHit(int a, int b, int packedWeight) {
    hits.add(a);
    hits.add(b);
    hits.add(packedWeight);
  }

  int size() {
    return members.size();
  }

  int hits() {
    return hits.size() / 3;
  }

  int first(int hit) {
    return hits.getInt(3 * hit);
  }

  int second(int hit) {
    return hits.getInt(3 * hit + 1);
  }

  double score(int hit) {
    return Weights.unpack(hits.getInt(3 * hit + 2));
  }
}
