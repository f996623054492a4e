export function T(name: string, value: number): number {
  return Number(process.env[name] ?? value);
}
