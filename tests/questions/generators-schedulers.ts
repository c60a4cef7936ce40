// Schedulers written from the questions' rules. The generators rank jobs by their past; these move them between queues.

/** Each scheduler gives, for each millisecond, the name of the job that ran or nothing. */
function scheduler(run) {
  return (jobs, ...settings) => {
    const future = jobs
      .map((job) => ({ ...job, left: job.length }))
      .sort((a, b) => a.arrival - b.arrival || a.name.localeCompare(b.name));
    const chart = [];
    const clock = {
      chart,
      future,
      arrivals: () => future.splice(0, future.filter(({ arrival }) => arrival <= chart.length).length),
      idle: () => chart.push(undefined),
      spend(job, most) {
        const time = Math.min(most, job.left);
        chart.push(...Array(time).fill(job.name));
        job.left -= time;
      },
    };
    run(clock, ...settings);
    return chart;
  };
}

function takeLeast(list, measure) {
  const least = Math.min(...list.map(measure));
  return list.splice(list.map(measure).indexOf(least), 1)[0];
}

export const roundRobin = scheduler(({ future, arrivals, idle, spend }, slice) => {
  const queue = [];
  while (future.length + queue.length > 0) {
    queue.push(...arrivals());
    const job = queue.shift();
    if (job) spend(job, slice);
    else idle();
    queue.push(...arrivals());
    if (job?.left) queue.push(job);
  }
});

export const fifo = (jobs) => roundRobin(jobs, Number.POSITIVE_INFINITY);

export const sjf = scheduler(({ future, arrivals, idle, spend }) => {
  const waiting = [];
  while (future.length + waiting.length > 0) {
    waiting.push(...arrivals());
    if (waiting.length === 0) idle();
    else
      spend(
        takeLeast(waiting, ({ length }) => length),
        Number.POSITIVE_INFINITY,
      );
  }
});

export const stcf = scheduler(({ chart, future, arrivals, idle, spend }) => {
  let present = [];
  while (future.length + present.length > 0) {
    present.push(...arrivals());
    const untilArrival = (future[0]?.arrival ?? Number.POSITIVE_INFINITY) - chart.length;
    if (present.length === 0) idle();
    else
      spend(
        takeLeast([...present], ({ left }) => left),
        untilArrival,
      );
    present = present.filter(({ left }) => left > 0);
  }
});

export const stride = scheduler(({ arrivals, spend }, slice, scale) => {
  let present = arrivals().map((job) => ({ ...job, pass: 0 }));
  while (present.length > 0) {
    const job = takeLeast([...present], ({ pass }) => pass);
    spend(job, slice);
    job.pass += scale / job.tickets;
    present = present.filter(({ left }) => left > 0);
  }
});

export const mlfq = scheduler(({ chart, future, arrivals, idle, spend }, slices, boostAt) => {
  const everyone = [...future];
  const queues = slices.map(() => []);
  const join = (job, level) => queues[level].push(Object.assign(job, { level, slice: slices[level] }));
  let running = null;
  while (everyone.some(({ left }) => left > 0)) {
    const newcomers = arrivals();
    for (const job of newcomers) join(job, 0);
    if (chart.length === boostAt) {
      running = null;
      for (const queue of queues) queue.length = 0;
      for (const job of everyone) if (job.left > 0 && job.arrival <= boostAt) join(job, 0);
    }
    if (newcomers.length > 0 && running?.level > 0) {
      queues[running.level].push(running);
      running = null;
    }
    running ??= queues.find((queue) => queue.length > 0)?.shift();
    if (!running) {
      idle();
      continue;
    }
    spend(running, 1);
    if (running.left > 0 && --running.slice > 0) continue;
    if (running.left > 0) join(running, Math.min(running.level + 1, slices.length - 1));
    running = null;
  }
});

/** A thread's script has a letter for each millisecond: `L` with the lock, and `-` without. Highest priority first. */
export function priorities(threads, inherits) {
  const all = threads.map((thread) => ({ ...thread, script: [...thread.script], blockedFor: 0 }));
  let holder = null;
  let sleeper = null;
  for (let now = 0; all.some(({ script }) => script.length > 0); now++) {
    const choose = () =>
      inherits && sleeper ? holder : all.find((one) => one.arrival <= now && one.script.length > 0 && one !== sleeper);
    let thread = choose();
    if (thread?.script[0] === "L" && holder && holder !== thread) {
      sleeper = thread;
      thread = choose();
    }
    if (!thread) continue;
    if (sleeper) sleeper.blockedFor++;
    if (thread.script.shift() === "L") holder = thread;
    if (holder === thread && thread.script[0] !== "L") [holder, sleeper] = [null, null];
    thread.finish = now + 1;
  }
  return Object.fromEntries(all.map((thread) => [thread.name, thread]));
}
