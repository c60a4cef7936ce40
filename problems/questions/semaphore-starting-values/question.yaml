title: Starting a semaphore
topic: "Quiz: waiting"
difficulty: easy
order: 540
kind: table
text: >-
  `acquire()` sleeps until a semaphore has a permit, and takes it. `release()` adds one. With how many permits should
  the semaphore start for each use?
columns: [Use, Permits]
rows:
  - - As a lock that is free at first
    - { accept: [1] }
  - - A parent acquires, to wait until its child has finished and released
    - { accept: [0] }
  - - At most 3 of 10 threads may download at once
    - { accept: [3] }
  - - The free slots of a buffer that has 8 slots and starts with 2 items
    - { accept: [6] }
  - - The items of a buffer that has 8 slots and starts with 2 items
    - { accept: [2] }
explanation: >-
  Ask how many acquires should succeed before anyone has released. One thread may take a free lock. The parent must
  not get through until the child says so. Three downloads may start. The buffer has room for six more items, and two
  to hand out.
