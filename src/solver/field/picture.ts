/** A grid's values in the heap. Sums are added to them tile by tile, on every thread. */
import type { Arena } from "../../numerics/arena.ts";
import { withArena } from "../../numerics/arena.ts";
import { doubles, integers, type Pointer } from "../../numerics/heap.ts";
import { PICTURE_BYTES } from "../../numerics/kernels/field/layout.ts";
import { kernels } from "../../numerics/runtime.ts";
import { defineJob } from "../../numerics/team.ts";
import type { Grid } from "../types.ts";
import { type RegularSources, regularFields } from "./incidence.ts";
import { boxShapes, planTileSum, type Shape, type TileSum } from "./levels.ts";
import type { Region } from "./regions.ts";
import type { Sum } from "./sum.ts";
import { withWorkspace } from "./workspace.ts";

interface Tiling extends Shape {
  picture: Pointer;
  sums: TileSum[];
  regular?: RegularSources;
  factor: number;
  left: number;
  bottom: number;
  tilesAcross: number;
  values: Pointer;
  /** 32 bits: whether any pixel is doubtful. */
  doubts: Pointer;
}

/** A pixel's rounded coordinates and its place on the exact lattice differ by less than this, relative to the view's. */
const ROUNDING = 8 * Number.EPSILON;

const PAGE_DOUBLES = 512;

const addTiles = defineJob<Tiling>("tiles", (tiling, index) => {
  const { picture, columns, rows, tilesAcross, sums } = tiling;
  const column = tiling.left + (index % tilesAcross) * columns;
  const row = tiling.bottom + Math.floor(index / tilesAcross) * rows;
  const tileBytes = 16 * columns * rows;
  withWorkspace(tileBytes + Math.max(0, ...sums.map(({ workspaceBytes }) => workspaceBytes)), () => {
    const tile = kernels.scratchMark();
    kernels.resetScratch(tile + tileBytes);
    kernels.clearRows(tile, 0, 1, columns * rows);
    for (const { level, setting, root } of sums) {
      if (kernels.addFieldOnTile(tile, picture, column, row, level, setting, root)) integers(tiling.doubts, 1)[0] = 1;
    }
    for (const field of tiling.regular ? regularFields(tiling.regular) : []) {
      field.addOnTile({ values: tile, picture, column, row, columns, rows });
    }
    kernels.addTile(tiling.values, tile, picture, column, row, columns, rows, tiling.factor);
  });
});

export class Picture {
  readonly pointer: Pointer;
  readonly count: number;
  private readonly doubts: Pointer;

  /** It starts as zero. If its values will be copied `into` new memory, that is touched while the team works. */
  constructor(
    arena: Arena,
    private readonly grid: Grid,
    private into?: Float64Array,
  ) {
    this.count = grid.width * grid.height;
    this.pointer = arena.bytes(16 * this.count);
    this.doubts = arena.store([0]);
    kernels.clearRows(this.pointer, 0, 1, this.count);
  }

  get values(): Float64Array {
    return doubles(this.pointer, 2 * this.count);
  }

  /** Adds a multiple of a sum on a region's pixels. */
  add({ trees, regular }: Sum, { left, right, bottom, top, domains, domain }: Region, factor = 1): void {
    if (left >= right || bottom >= top || (trees.length === 0 && !regular?.sources.length)) return;
    const { x, y, width, height } = this.grid;
    const [dx, dy] = [(x[1] - x[0]) / Math.max(1, width - 1), (y[1] - y[0]) / Math.max(1, height - 1)];
    const slack = ROUNDING * Math.max(...[...x, ...y].map(Math.abs));
    const shapes = boxShapes({ columns: right - left, rows: top - bottom }, [dx, dy]);
    const { columns, rows } = shapes[shapes.length - 1];
    const tilesAcross = Math.ceil((right - left) / columns);
    withArena((arena) => {
      const picture = arena.bytes(PICTURE_BYTES);
      kernels.describePicture(picture, x[0], y[0], dx, dy, right, top, slack, domains, width, domain);
      const corner = [x[0] + left * dx, y[0] + bottom * dy];
      const frame = { picture, corner, spacing: [dx, dy], columns: right - left, rows: top - bottom };
      const sums = trees.map((tree) => planTileSum(arena, frame, shapes, tree));
      const { pointer: values, doubts } = this;
      const tiling = { picture, sums, regular, factor, columns, rows, left, bottom, tilesAcross, values, doubts };
      addTiles(tiling, tilesAcross * Math.ceil((top - bottom) / rows), () => this.touchDestination());
    });
  }

  private touchDestination(): void {
    const { into = new Float64Array() } = this;
    for (let i = 0; i < into.length; i += PAGE_DOUBLES) into[i] = 0;
    this.into = undefined;
  }

  /** The pixels that have no value yet: they lie within rounding of a double layer or a vertex. */
  doubtful(): number[] {
    if (!integers(this.doubts, 1)[0]) return [];
    const { values } = this;
    const pixels: number[] = [];
    for (let pixel = 0; pixel < this.count; pixel++) if (Number.isNaN(values[2 * pixel])) pixels.push(pixel);
    return pixels;
  }
}
