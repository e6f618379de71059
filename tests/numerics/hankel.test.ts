import cephes from "cephes";
import { expect, test } from "vitest";
import { withArena } from "../../src/numerics/arena.ts";
import { doubles } from "../../src/numerics/heap.ts";
import { kernels, loadKernels } from "../../src/numerics/runtime.ts";

await Promise.all([loadKernels(), cephes.compiled]);

const hankel = (xs) =>
  withArena((arena) => {
    const result = arena.bytes(32 * (xs.length + 1));
    kernels.hankel(result, arena.store([...xs, 1]), xs.length);
    return xs.map((_, i) => [...doubles(result + 32 * i, 4)]);
  });

const misses = (values, truth) =>
  [0, 2].map(
    (n) => Math.hypot(values[n] - truth[n], values[n + 1] - truth[n + 1]) / Math.hypot(truth[n], truth[n + 1]),
  );

// x, J₀, Y₀, J₁, Y₁, from mpmath at 30 digits.
const TABLE = [
  [1e-20, 1.0, -29.391228250285796, 5e-21, -6.3661977236758135e19],
  [0.001, 0.9999997500000156, -4.471416611375923, 0.0004999999375000026, -636.6221672311394],
  [0.999, 0.7656375745159795, 0.0874753165144346, 0.43972527610888246, -0.7820827263715483],
  [1, 0.7651976865579666, 0.08825696421567696, 0.4400505857449335, -0.7812128213002887],
  [2.404825557695773, -6.10876525973673e-17, 0.509924383448479, 0.5191474972894667, 0.1027466824382596],
  [7.7, 0.23455913958646438, 0.1658016324238965, 0.181312715324588, -0.22431847434300814],
  [15.99, -0.17398608798538684, 0.09758648399428105, 0.0921986960066056, 0.17711917699691626],
  [31.999, 0.13805235126683105, -0.028881017256292284, -0.02672792725850686, -0.13852034899117857],
  [32, 0.13807900974655593, -0.028742484654433298, -0.026589028475905285, -0.13854483153272382],
  [100.1, 0.027583873343886352, -0.07482572078688902, -0.0746888759464875, -0.027957962927004375],
  [10000.3, -0.00785710331578476, 0.0013878021617827678, 0.0013874093201379106, 0.007857172713631825],
  [160000.7, 0.0003405161489535421, -0.0019654274146058055, -0.0019654263505070923, -0.0003405222908890044],
];

test("H₀ and H₁ are right to rounding in each of their ranges", () => {
  hankel(TABLE.map(([x]) => x)).forEach((values, i) => {
    expect(Math.max(...misses(values, TABLE[i].slice(1)))).toBeLessThan(1e-15);
  });
});

test("they agree with Cephes in every interval of the tables, whichever ranges share a vector", () => {
  const xs = Array.from({ length: 2001 }, (_, i) => 0.01 * 10_000 ** (((i * 613) % 2001) / 2001));
  hankel(xs).forEach((values, i) => {
    const truth = [cephes.j0, cephes.y0, cephes.j1, cephes.y1].map((bessel) => bessel(xs[i]));
    // Cephes rounds x − π/4, which costs it about x units of rounding.
    expect(Math.max(...misses(values, truth))).toBeLessThan(2e-15 + 2e-16 * xs[i]);
  });
});
