/* problems/lock-free-queue/solutions/counted-pointers.ts. A counted pointer fits in a byte at these sizes. */
#include "queue.pml"

#define NODE(pointer) ((pointer) & 15)
#define MOVED(pointer, n) (((pointer) & 240) + 16 | (n))
#define SWING(n) if :: tail == t -> tail = MOVED(t, n) :: else fi; t = 0

byte next[NODES + 1];
byte head = 1, tail = 1;

active [THREADS] proctype worker() {
  byte round, node, h, t, n, value;
  bool wasEmpty;
again:
  atomic { alloc(node) };
  values[node] = 7 + _pid * ROUNDS + round;
  next[node] = next[node] & 240;
  do
  :: t = tail;
     n = next[NODE(t)];
     if
     :: d_step { t != tail -> t = 0; n = 0 }
     :: t == tail && NODE(n) != 0 -> d_step { SWING(NODE(n)); n = 0 }
     :: t == tail && NODE(n) == 0 ->
        if
        :: d_step { next[NODE(t)] != n -> t = 0; n = 0 }
        :: d_step { next[NODE(t)] == n -> next[NODE(t)] = MOVED(n, node); n = 0; added(7 + _pid * ROUNDS + round) };
           d_step { SWING(node); node = 0 };
           break
        fi
     fi
  od;

  do
  :: h = head;
     t = tail;
     d_step { n = NODE(next[NODE(h)]); wasEmpty = (n == 0 && held == 0) };
     if
     :: d_step { h != head -> h = 0; t = 0; n = 0; wasEmpty = false }
     :: d_step { h == head && NODE(h) == NODE(t) && n == 0 -> assert(wasEmpty); h = 0; t = 0; wasEmpty = false; round++ };
        break
     :: d_step { h == head && NODE(h) == NODE(t) && n != 0 -> h = 0 };
        d_step { SWING(n); n = 0 }
     :: d_step { h == head && NODE(h) != NODE(t) -> t = 0 };
        value = values[n];
        if
        :: d_step { head != h -> h = 0; n = 0; value = 0 }
        :: d_step { head == h -> head = MOVED(h, n); n = 0; h = NODE(h); removed(value) };
           d_step { release(h); round++ };
           break
        fi
     fi
  od;
  if
  :: round < ROUNDS -> goto again
  :: else
  fi
}
