import { type Painter, restColor } from "./painter.ts";
import { type Projection, toScreen } from "./projection.ts";
import { paintTile, pixelCover, type Shading, type Tile } from "./tiles.ts";

/** Colours tiles on the CPU: for browsers without WebGL2. */
export class CanvasPainter implements Painter {
  readonly canvas = document.createElement("canvas");
  readonly inSoftware = true;
  readonly context = this.canvas.getContext("2d", { alpha: false }) as CanvasRenderingContext2D;
  private readonly scratch = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

  draw(tiles: Tile[], projection: Projection, shading: Shading): void {
    const { canvas, context, scratch } = this;
    canvas.width = projection.width;
    canvas.height = projection.height;
    context.fillStyle = `rgb(${restColor(shading).join()})`;
    context.fillRect(0, 0, canvas.width, canvas.height);
    for (const tile of tiles) {
      const { width, height } = tile.grid;
      Object.assign(scratch.canvas, { width, height });
      scratch.putImageData(new ImageData(paintTile(tile, shading), width, height), 0, 0);
      const { x, y } = pixelCover(tile.grid);
      // Whole pixels, or seams would show between tiles.
      const [left, top] = toScreen(projection, [x[0], y[1]]).map(Math.round);
      const [right, bottom] = toScreen(projection, [x[1], y[0]]).map(Math.round);
      context.drawImage(scratch.canvas, left, top, right - left, bottom - top);
    }
  }

  dispose(): void {}
}
