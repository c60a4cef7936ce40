title: Turning interrupts off
topic: "Quiz: locks"
difficulty: easy
order: 445
kind: multiple
text: >-
  A kernel protects a short critical section by turning interrupts off on the current core, and on again afterwards.
  The code inside never sleeps or yields. Which statements are true?
options:
  - text: On a machine with one core, no other thread can run during the section.
    correct: true
  - text: On a machine with several cores, no other thread can enter the section.
    feedback: The other cores keep running. They need no interrupt to reach the same code.
  - text: It would be a safe way for ordinary programs to lock, on one core.
    feedback: >-
      A program could leave interrupts off and keep the processor for ever. That is why the instruction is privileged.
  - text: A long section would delay the handling of devices on that core.
    correct: true
  - text: The timer can still pre-empt the thread when its time slice ends.
    feedback: The timer reaches the scheduler through an interrupt, and that is held back too.
explanation: >-
  On one core, only an interrupt can take the processor from code that does not give it up. So turning interrupts off
  gives mutual exclusion there. It does nothing about other cores, holds up devices, and needs trust. Kernels use it
  for short sections, with a spin lock as well if there are several cores.
