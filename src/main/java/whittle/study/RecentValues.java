package whittle.study;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A cache of the values most recently asked for, each computed once. It is safe to share among threads. */
final class RecentValues<K, V> {
    private static final int SPARE = 64;

    private final Map<K, CachedComputation<V>> slots = new LinkedHashMap<>(16, 0.75f, true);

    /** The capacity suits the largest project so far, so that work on a small one does not evict its values. */
    private int capacity;

    /** This never computes, and forgets nothing. */
    synchronized Optional<V> peek(K key) {
        return Optional.ofNullable(slots.get(key)).flatMap(CachedComputation::peek);
    }

    /** The place of a value, for a project with this many entries. */
    synchronized CachedComputation<V> slot(K key, int entries) {
        CachedComputation<V> slot = slots.computeIfAbsent(key, absent -> new CachedComputation<>());
        capacity = Math.max(capacity, 2 * entries + SPARE);
        Iterator<K> oldest = slots.keySet().iterator();
        while (slots.size() > capacity) {
            oldest.next();
            oldest.remove();
        }
        return slot;
    }
}
