/** Whole runs against the paper's authors' code. docs/performance.md says how that was timed. */
import { benchScene, medianRun } from "./command.ts";
import { printTable, rounded } from "./table.ts";

const ROWS: [scene: string, tolerance: number, grid: number, seconds: number, iterations: number][] = [
  ["strip-800-dirichlet", 1e-6, 300, 6.6, 6],
  ["strip-25600-dirichlet", 1e-6, 300, 226, 5],
  ["spiral-800-dirichlet", 1e-6, 300, 52.7, 74],
  ["spiral-800-neumann", 1e-6, 300, 50.6, 73],
  ["spiral-200-dirichlet", 1e-13, 300, 29.8, 81],
  ["eight-corners-200-dirichlet", 1e-13, 300, 23.2, 39],
  ["seven-branches-200-dirichlet", 1e-13, 300, 91.9, 195],
  ["seven-branches-200-neumann", 1e-13, 300, 93.3, 193],
  ["spiral-200-dirichlet", 1e-13, 3000, 128, 81],
];

export function benchBaseline(repeats: number, solver: string): void {
  const ratios: number[] = [];
  const rows = ROWS.map(([name, tolerance, grid, theirSeconds, theirIterations]) => {
    const flags = ["--tolerance", tolerance, "--grid", `${grid}x${grid}`, "--solver", solver];
    const run = medianRun(repeats, benchScene(name), flags);
    const { build, solve, field, total } = run.seconds;
    ratios.push(theirSeconds / total);
    const iterations = `${run.solver === "gmres" ? run.iterations : "direct"} (${theirIterations})`;
    const seconds = [build, solve, field, total, theirSeconds, theirSeconds / total].map(rounded);
    return [name, tolerance.toExponential(), grid, run.unknowns, iterations, Math.round(run.megabytes), ...seconds];
  });
  const header = "Scene,Tolerance,Grid,N,Iterations (theirs),MB,Build,Solve,Field,Total,Theirs,Ratio".split(",");
  printTable(`Seconds with --solver ${solver}, the median of ${repeats}`, [header, ...rows]);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`\nGeometric mean ${rounded(mean)}, least ${rounded(Math.min(...ratios))}`);
}

export function benchThreads(repeats: number): void {
  const scene = benchScene("seven-branches-200-dirichlet");
  const rows = ["auto", "gmres"].map((solver) => {
    const [one, two] = [1, 2].map((threads) => {
      const flags = ["--tolerance", 1e-13, "--grid", "300x300", "--solver", solver, "--threads", threads];
      return medianRun(repeats, scene, flags).seconds.total;
    });
    return [solver, ...[one, two, one / two].map(rounded)];
  });
  printTable("Seconds for seven-branches-200", [["Solver", "One thread", "Two", "Ratio"], ...rows]);
}
