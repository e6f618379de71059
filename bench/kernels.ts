/** The complex matrix product and the Hankel functions, on one core. */
import { withArena } from "../src/numerics/arena.ts";
import { entries, newMatrix, setProduct } from "../src/numerics/matrix.ts";
import { kernels } from "../src/numerics/runtime.ts";
import { startTeam } from "../workers/team-node.ts";
import { printTable } from "./table.ts";

function bestSeconds(work: () => void, repeats: number): number {
  let best = Infinity;
  for (let i = 0; i < repeats; i++) {
    const start = performance.now();
    work();
    best = Math.min(best, performance.now() - start);
  }
  return best / 1000;
}

function productRate(size: number): number {
  return withArena((arena) => {
    const [a, b, c] = [0, 1, 2].map(() => newMatrix(arena, size, size));
    for (const values of [a, b].map(entries)) values.set(values.map((_, i) => Math.sin(i)));
    return (8 * size ** 3) / bestSeconds(() => setProduct(c, a, b), Math.ceil(1e9 / size ** 3)) / 1e9;
  });
}

function hankelNanoseconds(from: number, to: number): number {
  const [count, calls] = [512, 200];
  return withArena((arena) => {
    const args = arena.store(Array.from({ length: count }, (_, i) => from + ((to - from) * i) / count));
    const result = arena.bytes(32 * count);
    const work = (): void => {
      for (let call = 0; call < calls; call++) kernels.hankel(result, args, count);
    };
    return (1e9 * bestSeconds(work, 100)) / (count * calls);
  });
}

export async function benchKernels(): Promise<void> {
  await startTeam(1);
  const ranges = [
    [0.01, 1],
    [1, 32],
    [32, 10_000],
  ];
  printTable("Kernels, on one core", [
    ["Kernel", "Best of many runs"],
    ...[64, 500].map((size) => [`Complex product, ${size} × ${size}`, `${productRate(size).toFixed(1)} GFlop/s`]),
    ...ranges.map(([from, to]) => [
      `(H₀, H₁), x from ${from} to ${to}`,
      `${hankelNanoseconds(from, to).toFixed(1)} ns`,
    ]),
  ]);
}
