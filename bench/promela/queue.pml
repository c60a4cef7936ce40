/* What both queues share: the pool, the threads, and the check of first in, first out.
 *
 * THREADS threads each do ROUNDS rounds of enqueue then dequeue. Each statement that touches shared memory is one
 * step, as in the explorer, and local work is folded into it. Locals are cleared as soon as they are dead.
 *
 * SPIN gets help that the explorer does not: the models name their linearization points, where they update `items`.
 * They are not checked for data races or for progress. */
#define NODES (THREADS * ROUNDS + 1)

byte values[NODES + 1];
byte items[NODES];
byte held;

/* Node 1 is the dummy. The node freed last is reused first. */
byte everUsed = 1;
byte lastFreed;
byte freedBefore[NODES + 1];

inline alloc(n) {
  if
  :: lastFreed != 0 -> n = lastFreed; lastFreed = freedBefore[n]; freedBefore[n] = 0
  :: else -> everUsed++; n = everUsed
  fi
}

inline release(n) {
  freedBefore[n] = lastFreed; lastFreed = n; n = 0
}

inline added(v) {
  items[held] = v; held++
}

hidden byte i;

inline removed(v) {
  assert(held > 0 && items[0] == v);
  for (i : 1 .. held) { items[i - 1] = items[i] };
  held--; v = 0
}
