/* problems/two-lock-queue/solutions/two-mutexes.ts */
#include "queue.pml"

byte next[NODES + 1];
byte head = 1, tail = 1;
bool headLock, tailLock;

active [THREADS] proctype worker() {
  byte round, node, other, value;
again:
  atomic { alloc(node) };
  values[node] = 7 + _pid * ROUNDS + round;
  next[node] = 0;
  d_step { !tailLock -> tailLock = true };
  other = tail;
  d_step { next[other] = node; other = 0; added(7 + _pid * ROUNDS + round) };
  d_step { tail = node; node = 0 };
  tailLock = false;

  d_step { !headLock -> headLock = true };
  node = head;
  if
  :: d_step { next[node] == 0 -> assert(held == 0); node = 0 };
     d_step { headLock = false; round++ }
  :: d_step { next[node] != 0 -> other = next[node] };
     value = values[other];
     d_step { head = other; other = 0; removed(value) };
     headLock = false;
     d_step { release(node); round++ }
  fi;
  if
  :: round < ROUNDS -> goto again
  :: else
  fi
}
