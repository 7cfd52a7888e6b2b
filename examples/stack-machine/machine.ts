export interface Machine {
  readonly stack: number[];
  steps: number;
}

export function push(machine: Machine, value: number): void {
  machine.steps++;
  machine.stack.push(value);
}

export function pop(machine: Machine): number {
  machine.steps++;
  const value = machine.stack.pop();
  if (value === undefined) throw new Error("The stack is empty.");
  return value;
}
