export function twoValues(times: number[]): number {
  let total = 0;
  for (let i = 0; i < times.length; i++) {
    const time = times[i];
    const allMinutes = Math.floor(time / 60);
    const hours = Math.floor(allMinutes / 60);
    total += hours + (allMinutes - 60 * hours) + (time - 60 * allMinutes);
  }
  return total;
}

export function customStage(times: number[]): number {
  let total = 0;
  for (let i = 0; i < times.length; i++) {
    const time = times[i];
    if (time % 60 === 0) total += time / 60;
  }
  return total;
}
