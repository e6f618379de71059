import { DARK, SURROUNDINGS } from "../../geometry/graph/wall.ts";
import { Locator } from "../../geometry/mesh/locate.ts";
import { Arena, withArena } from "../../numerics/arena.ts";
import { kernels } from "../../numerics/runtime.ts";
import type { Source } from "../../scene/types.ts";
import { Waves } from "../discretize/waves.ts";
import type { FieldData, Grid, Power } from "../types.ts";
import { equispacedAngles, farFieldAngleCount, poleFarField } from "./far-field.ts";
import { type Incidence, incidenceOf, polesOf } from "./incidence.ts";
import { buildLayerTree, type LayerTree } from "./layer-tree.ts";
import { Picture } from "./picture.ts";
import { powerOf } from "./power.ts";
import { pointsOf, type Regions, regionsOf } from "./regions.ts";
import { farFieldAt } from "./samples.ts";
import { Sum } from "./sum.ts";

export type Part = "total" | "scattered" | "incident";

const roomFor = ({ width, height }: Grid): Float64Array => new Float64Array(2 * width * height);

function addAt(values: Float64Array, indices: number[], parts: Float64Array): void {
  for (let i = 0; i < indices.length; i++) {
    values[2 * indices[i]] += parts[2 * i];
    values[2 * indices[i] + 1] += parts[2 * i + 1];
  }
}

/**
 * Evaluates a solution, to its tolerance at any distance from the walls. On a wall the value is the mean over the
 * sides, and under the ground it is zero. Complex values are re₀, im₀, re₁, … and points x₀, y₀, x₁, … Grids go row by
 * row, from the lowest y; their values are written `into` an array of the caller's, if one is given.
 */
export class Field {
  private readonly arena = new Arena();
  private readonly waves = new Waves();
  private readonly trees = new Map<number, LayerTree>();
  private readonly incidences = new Map<number | "all" | "enclosed", Incidence>();
  private locator?: Locator;

  constructor(private readonly data: FieldData) {}

  scatteredAt(points: Float64Array): Float64Array {
    return this.partAt("scattered", points);
  }

  incidentAt(points: Float64Array): Float64Array {
    return this.partAt("incident", points);
  }

  totalAt(points: Float64Array): Float64Array {
    return this.partAt("total", points);
  }

  scatteredOn(grid: Grid, into = roomFor(grid)): Float64Array {
    return this.partOn("scattered", grid, into);
  }

  incidentOn(grid: Grid, into = roomFor(grid)): Float64Array {
    return this.partOn("incident", grid, into);
  }

  totalOn(grid: Grid, into = roomFor(grid)): Float64Array {
    return this.partOn("total", grid, into);
  }

  /** For the screen, four finite floats a pixel: the scattered field's re and im, then the incident field's. */
  floatsOn(grid: Grid): Float32Array {
    return withArena((arena) => {
      const regions = regionsOf(arena, grid, this.groundLevel(), this.locatorIfNeeded());
      const incident = new Picture(arena, grid);
      // To the solution's tolerance, where `incidentOn` always gives 13 digits.
      const { wavenumber } = this.data.domains[SURROUNDINGS];
      const sources = incidenceOf(arena, this.allSources(), wavenumber, this.waves.of(wavenumber), this.data.tolerance);
      incident.add(new Sum(undefined, sources), regions.sky);
      const { pointer, count, values } = this.pictureOf("scattered", arena, grid, regions, { incident });
      kernels.packPixels(pointer, incident.pointer, count);
      return new Float32Array(values.slice().buffer);
    });
  }

  /** The total field of one domain's own sources and sheets, continued to points anywhere. */
  continuedAt(domain: number, points: Float64Array, withSources = true): Float64Array {
    return new Sum(this.treeOf(domain)?.sources, withSources ? this.incidenceOf(domain) : undefined).at(points);
  }

  /** F, with u ≈ F(φ) e^{ikr}/√r, for a real wavenumber. */
  farField(angles: ArrayLike<number>): Float64Array {
    return this.inSky(this.wholeFarField(angles), angles);
  }

  /** The same of the incident field's point sources, with their images in the ground. */
  sourcesFarField(angles: ArrayLike<number>): Float64Array {
    return this.inSky(this.addPoles(new Float64Array(2 * angles.length), angles, this.allSources(), 1), angles);
  }

  /** ∫ |F|² dφ */
  crossSection(): number {
    const poles = polesOf(this.enclosedSources(), this.data.domains[SURROUNDINGS].wavenumber);
    if (poles.length === 0) return this.sheetsCrossSection();
    const { x, y } = this.data.borders[0].panel.start;
    const radius = poles.reduce((most, { at }) => Math.max(most, Math.hypot(at[0] - x, at[1] - y)), 0);
    return this.integrate(
      (angles) => this.wholeFarField(angles),
      2 * radius + 2 * (this.treeOf(SURROUNDINGS)?.radius ?? 0),
    );
  }

  /** For a real wavenumber. Nothing if boundary data drives the field, whose power is not known. */
  power(): Power | undefined {
    if (this.data.hasBoundaryData) return undefined;
    return powerOf(this.data, {
      scattered: this.crossSection(),
      radiated: this.sheetsCrossSection(),
      tree: this.treeOf(SURROUNDINGS),
      sheetsAt: (domain, points) => this.continuedAt(domain, points, false),
      waves: this.waves,
    });
  }

  dispose(): void {
    for (const { sources } of this.trees.values()) sources.dispose();
    this.trees.clear();
    this.arena.dispose();
    this.waves.keepOnly([]);
  }

  private allSources(): Source[] {
    return this.data.domains.flatMap(({ sources }) => sources);
  }

  /** Those that the surroundings' own field does not hold, although the incident field does. */
  private enclosedSources(): Source[] {
    return this.data.domains.slice(1).flatMap(({ sources }) => sources);
  }

  private wholeFarField(angles: ArrayLike<number>): Float64Array {
    const tree = this.treeOf(SURROUNDINGS);
    const values = tree ? farFieldAt(tree.sources, angles) : new Float64Array(2 * angles.length);
    return this.addPoles(values, angles, this.enclosedSources(), -1);
  }

  private addPoles(values: Float64Array, angles: ArrayLike<number>, sources: Source[], sign: number): Float64Array {
    const { wavenumber } = this.data.domains[SURROUNDINGS];
    for (const pole of polesOf(sources, wavenumber)) {
      for (let i = 0; i < angles.length; i++) {
        const [re, im] = poleFarField(pole, wavenumber[0], angles[i]);
        values[2 * i] += sign * re;
        values[2 * i + 1] += sign * im;
      }
    }
    return values;
  }

  private inSky(values: Float64Array, angles: ArrayLike<number>): Float64Array {
    if (this.data.ground === undefined) return values;
    return values.map((part, i) => (Math.sin(angles[i >> 1]) < -1e-9 ? 0 : part));
  }

  private sheetsCrossSection(): number {
    const tree = this.treeOf(SURROUNDINGS);
    if (!tree) return 0;
    const { sources, radius, hasWholeSeries } = tree;
    if (!hasWholeSeries) return this.integrate((angles) => farFieldAt(sources, angles), radius);
    sources.formSeries();
    return this.skyShare() * kernels.crossSectionOfSeries(sources.setting, sources.root);
  }

  private skyShare(): number {
    return this.data.ground === undefined ? 1 : 0.5;
  }

  private integrate(pattern: (angles: Float64Array) => Float64Array, radius: number): number {
    const count = farFieldAngleCount(radius, this.data.domains[SURROUNDINGS].wavenumber[0]);
    const sum = pattern(equispacedAngles(count)).reduce((total, part) => total + part * part, 0);
    return (this.skyShare() * 2 * Math.PI * sum) / count;
  }

  private treeOf(domain: number): LayerTree | undefined {
    const { sheets, wavenumber } = this.data.domains[domain];
    if (sheets.length > 0 && !this.trees.has(domain)) {
      this.trees.set(domain, buildLayerTree(this.arena, sheets, this.waves.of(wavenumber), this.data.tolerance));
    }
    return this.trees.get(domain);
  }

  /** A domain's own sources in its material, or some of the scene's in that of the surroundings. */
  private incidenceOf(which: number | "all" | "enclosed"): Incidence {
    let incidence = this.incidences.get(which);
    if (incidence) return incidence;
    const { wavenumber, sources: own } = this.data.domains[typeof which === "number" ? which : SURROUNDINGS];
    const sources = typeof which === "number" ? own : which === "all" ? this.allSources() : this.enclosedSources();
    incidence = incidenceOf(this.arena, sources, wavenumber, this.waves.of(wavenumber));
    this.incidences.set(which, incidence);
    return incidence;
  }

  /** Lower points lie in the ground. */
  private groundLevel(): number {
    const { ground = -Infinity, domains } = this.data;
    return ground - 1e-13 * Math.max(Math.abs(ground), 1 / Math.hypot(...domains[SURROUNDINGS].wavenumber));
  }

  private locatorIfNeeded(): Locator | undefined {
    const { borders, outsideDark } = this.data;
    if (borders.length > 0 || outsideDark) this.locator ??= new Locator(borders, outsideDark ? DARK : SURROUNDINGS);
    return this.locator;
  }

  /** A domain's total field; but for the scattered part, only the sheets' field in the surroundings. */
  private sumIn(domain: number, part: Part): Sum {
    const isBare = part === "scattered" && domain === SURROUNDINGS;
    return new Sum(this.treeOf(domain)?.sources, isBare ? undefined : this.incidenceOf(domain));
  }

  private sumOfSources(which: "all" | "enclosed"): Sum {
    return new Sum(undefined, this.incidenceOf(which));
  }

  private partOn(part: Part, grid: Grid, into: Float64Array): Float64Array {
    withArena((arena) => {
      const regions = regionsOf(
        arena,
        grid,
        this.groundLevel(),
        part === "incident" ? undefined : this.locatorIfNeeded(),
      );
      into.set(this.pictureOf(part, arena, grid, regions, { into }).values);
    });
    return into;
  }

  /** `incident` is that part's picture, if there is one already. */
  private pictureOf(
    part: Part,
    arena: Arena,
    grid: Grid,
    regions: Regions,
    { incident, into }: { incident?: Picture; into?: Float64Array } = {},
  ): Picture {
    const picture = new Picture(arena, grid, into);
    if (part === "incident") {
      picture.add(this.sumOfSources("all"), regions.sky);
      return picture;
    }
    for (const region of regions.lit) {
      picture.add(this.sumIn(region.domain, part), region);
      if (part === "scattered" && region.domain === SURROUNDINGS)
        picture.add(this.sumOfSources("enclosed"), region, -1);
    }
    if (part === "scattered" && regions.domains) {
      // The very values that are added to it, so that in the dark the two cancel exactly.
      const { pointer } = incident ?? this.pictureOf("incident", arena, grid, regions);
      kernels.subtractElsewhere(picture.pointer, pointer, regions.domains, SURROUNDINGS, picture.count);
    }
    const pixels = [...regions.shared, ...picture.doubtful()];
    if (pixels.length === 0) return picture;
    const { values } = picture;
    this.partAt(part, pointsOf(grid, pixels)).forEach((value, i) => {
      values[2 * pixels[i >> 1] + (i % 2)] = value;
    });
    return picture;
  }

  private partAt(part: Part, points: Float64Array): Float64Array {
    const values = (part === "incident" ? this.sumOfSources("all") : this.sumIn(SURROUNDINGS, part)).at(points);
    const locator = part === "incident" ? undefined : this.locatorIfNeeded();
    if (locator) this.fillDomains(values, part, points, locator);
    const level = this.groundLevel();
    for (let i = 0; i < values.length; i += 2) if (points[i + 1] < level) values[i] = values[i + 1] = 0;
    return values;
  }

  /** Takes values that hold in the surroundings to those of each point's own domain. */
  private fillDomains(values: Float64Array, part: Part, points: Float64Array, locator: Locator): void {
    const { domains, shared } = locator.at(points);
    // On a border each domain gives its share of the mean, since its field is zero beyond.
    const members = this.data.domains.map((): number[] => []);
    for (const [index, meeting] of shared) {
      domains[index] = meeting.has(SURROUNDINGS) ? SURROUNDINGS : DARK;
      for (const domain of meeting) if (domain !== SURROUNDINGS) members[domain].push(index);
    }
    const away: number[] = [];
    for (let i = 0; i < domains.length; i++) {
      if (domains[i] === SURROUNDINGS) continue;
      values[2 * i] = values[2 * i + 1] = 0;
      if (part === "scattered") away.push(i);
      members[domains[i]]?.push(i);
    }
    for (const [domain, indices] of members.entries()) {
      if (indices.length === 0) continue;
      const own = new Float64Array(2 * indices.length).map((_, i) => points[2 * indices[i >> 1] + (i % 2)]);
      addAt(values, indices, this.sumIn(domain, part).at(own));
    }
    // Summed as `incidentAt` sums it, so that in the dark the two cancel exactly.
    const incident = away.length > 0 ? new Sum(undefined, this.incidenceOf(SURROUNDINGS)).at(points) : values;
    for (const i of away) for (let j = 2 * i; j < 2 * i + 2; j++) values[j] -= incident[j];
    if (part !== "scattered" || this.enclosedSources().length === 0) return;
    this.sumOfSources("enclosed")
      .at(points)
      .forEach((value, i) => {
        values[i] -= value;
      });
  }
}
