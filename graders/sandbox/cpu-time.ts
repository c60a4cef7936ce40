/** The processor time that all threads of this process have used. Unlike the clock, it does not grow with the machine's load. */
export function cpuSecondsUsed(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
