title: Stride scheduling
topic: "Quiz: CPU scheduling"
difficulty: medium
order: 755
kind: table
text: |-
  Jobs A, B and C hold 100, 300 and 200 tickets, and are always ready. A job's **stride** is 600 divided by its
  tickets. Each job has a **pass**, which starts at 0. For each slice the scheduler runs the job with the lowest pass,
  and adds that job's stride to its pass. Ties go to the earlier letter.

  Complete the table.
columns: [Slice, Job that runs, Its pass afterwards]
rows:
  - ["1", A, "6"]
  - - "2"
    - { accept: [B, Job B] }
    - { accept: [2] }
  - - "3"
    - { accept: [C, Job C] }
    - { accept: [3] }
  - - "4"
    - { accept: [B, Job B] }
    - { accept: [4] }
  - - "5"
    - { accept: [C, Job C] }
    - { accept: [6] }
  - - "6"
    - { accept: [B, Job B] }
    - { accept: [6] }
explanation: >-
  The strides are 6, 2 and 3. After one slice each, the passes are 6, 2 and 3. B then runs and reaches 4, C runs and
  reaches 6, and B runs and reaches 6. The six slices are shared 1 : 3 : 2, exactly as the tickets are. A lottery
  gives those shares only on average.
