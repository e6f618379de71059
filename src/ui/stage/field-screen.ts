/** Draws the pictures onto the stage: when something has changed, and while the wave moves. */

import { pool } from "../../../workers/pool.ts";
import { CanvasPainter } from "../../render/canvas-painter.ts";
import type { Painter } from "../../render/painter.ts";
import type { Shading } from "../../render/tiles.ts";
import { WebglPainter } from "../../render/webgl-painter.ts";
import { coarsePixels, samplePixels } from "../engine/resolution.ts";
import { clock, currentShading, shadingOf, useDisplay } from "../store/display.ts";
import { useDocument } from "../store/document.ts";
import { useNotices } from "../store/notices.ts";
import { type Picture, usePictures } from "../store/pictures.ts";
import { currentProjection, useViewport } from "../store/viewport.ts";

const PERIOD_MS = 1600;
/** Where drawing is done in software, frames that only move the wave or add a tile come no faster than this. */
const SOFTWARE_FRAME_MS = 80;
/** After so many lost contexts the graphics driver is given up on. */
const MOST_LOSSES = 5;

/** What belongs on the screen now. Until the error map is ready, the field stands in for it, in grey. */
export function visiblePicture(): { picture?: Picture; shading: Shading } {
  const { field, error } = usePictures.getState();
  const display = useDisplay.getState();
  if (display.quantity !== "error") return { picture: field, shading: currentShading() };
  if (error && error.fieldId === field?.fieldId) return { picture: error, shading: currentShading() };
  return { picture: field, shading: { ...shadingOf({ ...display, quantity: "magnitude" }), colormap: "grey" } };
}

/** Fills `host` with a canvas, and returns the function that takes it away. */
export function mountFieldScreen(host: HTMLElement): () => void {
  let losses = 0;
  let painter = makePainter();
  let frame: number | undefined;
  /** `sharper` is a change that can wait: more tiles of the picture that is already there. */
  let change: "none" | "sharper" | "urgent" = "urgent";
  let drawnAt = 0;

  function makePainter(): Painter {
    let made: Painter;
    try {
      made = losses < MOST_LOSSES ? new WebglPainter(replacePainter) : new CanvasPainter();
    } catch {
      made = new CanvasPainter();
    }
    host.replaceChildren(made.canvas);
    return made;
  }

  /** The tiles are still in memory, so a new context loses nothing. */
  function replacePainter(): void {
    losses++;
    painter.dispose();
    painter = makePainter();
    usePictures.setState({ shown: undefined });
    request("urgent");
  }

  function request(kind: typeof change): void {
    if (change !== "urgent" && kind !== "none") change = kind;
    frame ??= requestAnimationFrame(onFrame);
  }

  function onFrame(now: number): void {
    frame = undefined;
    const { playing, quantity } = useDisplay.getState();
    const moving = playing && quantity === "real" && usePictures.getState().field !== undefined;
    const occupied = pool.busy || useDocument.getState().dragging || useNotices.getState().dialog !== undefined;
    const advances = moving && !(painter.inSoftware && occupied);
    const due = !painter.inSoftware || now - drawnAt >= SOFTWARE_FRAME_MS;
    if (change === "urgent" || (due && (advances || change === "sharper"))) {
      if (advances) {
        const elapsed = Math.min(now - drawnAt, 1.5 * SOFTWARE_FRAME_MS);
        clock.timePhase = (clock.timePhase + (2 * Math.PI * elapsed) / PERIOD_MS) % (2 * Math.PI);
      }
      drawnAt = now;
      change = "none";
      draw();
    }
    if (moving || change !== "none") request("none");
  }

  function draw(): void {
    const { picture, shading } = visiblePicture();
    const tiles = picture?.tiles ?? [];
    const fresh = usePictures.getState().shown !== picture;
    const start = performance.now();
    // A lone coarse tile is drawn at its own size and stretched by the browser, which is far less work in software.
    const stage = currentProjection();
    const coarse = painter.inSoftware && tiles.length === 1 && !picture?.fills;
    painter.draw(tiles, coarse ? coarsePixels(stage) : samplePixels(stage), shading);
    if (!fresh) return;
    // For profilers and bench/page.ts.
    const samples = tiles.reduce((sum, { grid }) => sum + grid.width * grid.height, 0);
    performance.measure("draw", { start, detail: { samples } });
    performance.clearMeasures("draw");
    usePictures.setState({ shown: picture });
  }

  const subscriptions = [
    useViewport.subscribe(() => request("urgent")),
    useDisplay.subscribe(() => request("urgent")),
    usePictures.subscribe(({ field, error, shown }, before) => {
      if (field === before.field && error === before.error) return;
      const { picture } = visiblePicture();
      request(picture && !picture.fills && picture.tiles[0] === shown?.tiles[0] ? "sharper" : "urgent");
    }),
  ];
  request("urgent");

  return () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    if (frame !== undefined) cancelAnimationFrame(frame);
    painter.dispose();
  };
}
