/** Keeps the pictures in step with the solution and the viewport: for all but small scenes coarse first, then tile by tile. */

import { shallow } from "zustand/shallow";
import { pool, type TileOptions } from "../../../workers/pool.ts";
import { isMovieTile, movieScale, movieTile, type Reel, reelFrames } from "../../render/movie.ts";
import { fieldScale } from "../../render/paint.ts";
import type { Projection } from "../../render/projection.ts";
import { type Part, samplesOf, type Tile, tilePart, tileSpacing } from "../../render/tiles.ts";
import type { Block } from "../../solver/field/blocks.ts";
import { holdsIn } from "../../solver/studies/pulse/movie.ts";
import { listTimes } from "../../solver/studies/pulse/timing.ts";
import { useDisplay } from "../store/display.ts";
import { sameField, useDocument } from "../store/document.ts";
import { isAbort, messageOf } from "../store/notices.ts";
import { type PictureKind, usePictures } from "../store/pictures.ts";
import { currentResult, digitsHeld, pictureId, type Result, useSolver } from "../store/solver.ts";
import { currentProjection, useViewport } from "../store/viewport.ts";
import { coarseGrid, fineGrid, gridOf, moviePixels } from "./resolution.ts";

interface Wish {
  kind: PictureKind;
  result: Result;
  fieldId: number | string;
  part: Part;
  projection: Projection;
}

/** After a pan or a zoom, sharp tiles wait this long for the next movement. */
const SETTLE_MS = 100;
/** Of earlier views, while a new one is evaluated. */
const KEPT_TILES = 48;
const SCALE_SAMPLES = 8000;
/** So small a solution is sharp so soon that a coarse picture would only hold it up. */
const MOST_UNKNOWNS_AT_ONCE = 1000;

/** The picture being evaluated. A moved viewport stops only its sharp tiles, or a long pan would show nothing new. */
let job: { wish: Wish; coarse: AbortController; fine: AbortController } | undefined;
/** What was being drawn when the user cancelled or a worker failed. It is not taken up again unasked. */
let abandoned: Wish | undefined;
/** What the last coarse picture took, and whether the last job gave way to a newer view before it began. */
let coarseMs = 0;
let gaveWay = false;
/** Coarse tiles give way to the next coarse tile; sharp ones stay until the picture is whole again. */
const coarseTiles = new WeakSet<Tile>();

function currentWish(): Wish | undefined {
  const result = currentResult();
  if (!result || useSolver.getState().activity === "solving") return undefined;
  const { quantity, part } = useDisplay.getState();
  const projection = currentProjection();
  if (result.pulse && !holdsIn(result.pulse, result.scene, projection.view)) return undefined;
  const kind = quantity === "error" && result.verification ? "error" : "field";
  return { kind, result, fieldId: pictureId(result, part), part, projection };
}

const sameSource = (a: Wish, b?: Wish) => a.kind === b?.kind && a.fieldId === b.fieldId;
const sameWish = (a: Wish, b?: Wish) => sameSource(a, b) && a.projection === b?.projection;

function evaluate(wish: Wish, sharpness: "coarse" | "fine", onTile: (tile: Tile) => void, options: TileOptions) {
  const { kind, result, part, projection } = wish;
  const { pulse, solution } = result;
  if (pulse) {
    const grid = gridOf(moviePixels(projection, pulse.times.count, sharpness));
    const onReel = (block: Block, reel: Reel) => onTile(movieTile(block, reel, part));
    return pool.reels(pulse, { grid, part, times: listTimes(pulse.times) }, onReel, options);
  }
  const { field } = solution;
  const grid = (sharpness === "fine" ? fineGrid : coarseGrid)(projection);
  if (kind === "field" || !result.verification) return pool.tiles(field, grid, onTile, options);
  const source = { field, reference: result.verification.reference, scale: usePictures.getState().peak };
  return pool.errorTiles(source, grid, onTile, options);
}

/** Sets the automatic colour range, and the size that errors are relative to. A mode's scale is `known`. */
export function measureScales(tiles: Tile[], known?: number): void {
  const values = samplesOf(tiles, SCALE_SAMPLES);
  const scaleOf = (part: Part) => known ?? fieldScale(tilePart({ values }, part));
  const scales = { total: scaleOf("total"), scattered: scaleOf("scattered"), incident: scaleOf("incident") };
  if (!shallow(scales, useDisplay.getState().scales)) useDisplay.setState({ scales });
  let square = 0;
  for (let i = 0; i < values.length; i += 4) square = Math.max(square, values[i] ** 2 + values[i + 1] ** 2);
  usePictures.setState({ peak: Math.sqrt(square) || 1 });
}

/** The earlier tiles go at once, or a movie's memory would grow with each view. */
function showCoarseMovie({ result, fieldId, part }: Wish, tiles: Tile[]): void {
  if (usePictures.getState().field?.fieldId !== fieldId) {
    const scale = movieScale(reelFrames(tiles.filter(isMovieTile).map(({ reel }) => reel)));
    useDisplay.setState(({ scales }) => ({ scales: { ...scales, [part]: scale } }));
  }
  usePictures.setState({ field: { scene: result.scene, fieldId, times: result.pulse?.times, tiles } });
}

function showCoarse({ kind, result, fieldId }: Wish, tile: Tile): void {
  const { scene } = result;
  if (kind === "error") useDisplay.setState({ errorScale: 10 ** -digitsHeld(result) });
  const before = usePictures.getState()[kind];
  if (kind === "field" && before?.fieldId !== fieldId) measureScales([tile], result.mode && 1);
  const stillRight = before?.fieldId !== undefined && sameField(before.scene, scene);
  const kept = stillRight ? before.tiles.filter((old) => !coarseTiles.has(old)).slice(-KEPT_TILES) : [];
  coarseTiles.add(tile);
  const tiles = [tile, ...kept].sort((a, b) => tileSpacing(b) - tileSpacing(a));
  usePictures.setState({ [kind]: { scene, fieldId, tiles } });
}

async function draw({ wish, coarse, fine }: NonNullable<typeof job>): Promise<void> {
  const { kind, projection, fieldId } = wish;
  const { scene, pulse, solution } = wish.result;
  const subject = { scene, fieldId, times: pulse?.times };
  const moved = usePictures.getState()[kind]?.fieldId === fieldId;
  usePictures.setState({ fraction: 0 });
  // A slow coarse picture would be out of date at once if the wheel is still turning. It gives way every other time.
  gaveWay = moved && coarseMs > SETTLE_MS && !gaveWay;
  if (gaveWay) await pause(SETTLE_MS / 2, coarse.signal);
  gaveWay &&= fine.signal.aborted;
  if (gaveWay) return;

  const atOnce = kind === "field" && !pulse && !moved && solution.unknowns <= MOST_UNKNOWNS_AT_ONCE;
  const sharp: Tile[] = [];
  let backdrop: Tile[] | undefined;
  const show = () => backdrop && usePictures.setState({ [kind]: { ...subject, tiles: [...backdrop, ...sharp] } });

  async function drawCoarse(): Promise<void> {
    const tiles: Tile[] = [];
    const start = performance.now();
    await evaluate(wish, "coarse", (tile) => tiles.push(tile), { signal: coarse.signal, side: Infinity });
    coarseMs = performance.now() - start;
    if (pulse) showCoarseMovie(wish, tiles);
    else showCoarse(wish, tiles[0]);
    backdrop = usePictures.getState()[kind]?.tiles;
    if (sharp.length > 0) show();
  }

  async function drawFine(): Promise<void> {
    if (moved) await pause(SETTLE_MS, fine.signal);
    const onTile = (tile: Tile) => {
      sharp.push(tile);
      show();
    };
    await evaluate(wish, "fine", onTile, {
      signal: fine.signal,
      onProgress: atOnce ? undefined : ({ fraction }) => usePictures.setState({ fraction }),
    });
  }

  for (const outcome of await Promise.allSettled([atOnce || drawCoarse(), drawFine()])) {
    if (outcome.status === "rejected") throw outcome.reason;
  }
  fine.signal.throwIfAborted();
  sharp.sort((a, b) => a.row - b.row || a.column - b.column);
  if (atOnce) measureScales(sharp, wish.result.mode && 1);
  usePictures.setState({ [kind]: { ...subject, tiles: sharp, fills: projection } });
}

function pause(milliseconds: number, signal: AbortSignal): Promise<unknown> {
  return new Promise((resume) => {
    setTimeout(resume, milliseconds);
    signal.addEventListener("abort", resume);
  });
}

function refresh(): void {
  const wish = currentWish();
  if (job) {
    if (!sameSource(job.wish, wish)) job.coarse.abort();
    if (!sameWish(job.wish, wish)) job.fine.abort();
    return;
  }
  if (!wish || sameWish(wish, abandoned)) return;
  const picture = usePictures.getState()[wish.kind];
  if (picture?.fieldId === wish.fieldId && picture.fills === wish.projection) return;

  job = { wish, coarse: new AbortController(), fine: new AbortController() };
  abandoned = undefined;
  draw(job)
    .catch((error) => {
      if (isAbort(error)) return;
      abandoned = wish;
      useSolver.setState({ problem: { message: messageOf(error) } });
    })
    .finally(() => {
      job = undefined;
      refresh();
      if (!job) usePictures.setState({ fraction: undefined });
    });
}

export function cancelDrawing(): void {
  abandoned = job?.wish;
  job?.coarse.abort();
  job?.fine.abort();
}

export function startDrawing(): void {
  for (const store of [useDocument, useSolver, useViewport, useDisplay]) store.subscribe(refresh);
}
