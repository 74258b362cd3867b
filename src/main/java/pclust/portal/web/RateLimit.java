package pclust.portal.web;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import pclust.portal.store.Refusal;

/** Allows so many attempts for each key in a quarter of an hour. */
final class RateLimit {
  private static final Duration WINDOW = Duration.ofMinutes(15);
  private static final int MOST_KEYS = 100_000;

  private final int most;

  /** Oldest first. */
  private final Map<String, Attempts> attempts = new LinkedHashMap<>();

  record Attempts(long since, int count) {}

  RateLimit(int most) {
    this.most = most;
  }

  /** Counts an attempt before it is made, so that many at once cannot all pass. */
  synchronized void count(String key) {
    Attempts before = requireRoom(key);
    attempts.put(key, new Attempts(before.since(), before.count() + 1));
  }

  /** Refuses an attempt if the key has had all of its own. */
  synchronized Attempts requireRoom(String key) {
    long now = System.nanoTime();
    for (Iterator<Attempts> old = attempts.values().iterator();
        old.hasNext()
            && (now - old.next().since() > WINDOW.toNanos() || attempts.size() > MOST_KEYS); ) {
      old.remove();
    }
    Attempts before = attempts.getOrDefault(key, new Attempts(now, 0));
    if (before.count() >= most) {
      throw new Refusal(Refusal.TOO_MANY, "too many attempts; try again in a quarter of an hour");
    }
    return before;
  }

  /** Forgets all attempts under the keys that match. */
  synchronized void clear(Predicate<String> keys) {
    attempts.keySet().removeIf(keys);
  }

  /** Takes back an attempt that has succeeded. */
  synchronized void forgive(String key) {
    attempts.computeIfPresent(
        key, (same, before) -> new Attempts(before.since(), before.count() - 1));
  }
}
