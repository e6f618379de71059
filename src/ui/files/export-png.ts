import { CanvasPainter, drawMarks } from "../../render/canvas-painter.ts";
import { inksFor, sceneMarks } from "../../render/marks.ts";
import { embedScene } from "../../scene/formats/png.ts";
import { samplePixels } from "../engine/resolution.ts";
import { visiblePicture } from "../stage/field-screen.ts";
import { sceneWithView } from "../store/document.ts";
import { currentProjection } from "../store/viewport.ts";
import { download } from "./download.ts";

/** Downloads the picture that is on the screen, with its scene inside. */
export async function exportPng(): Promise<void> {
  const scene = sceneWithView();
  const stage = currentProjection();
  const pixels = samplePixels(stage);
  const { picture, shading } = visiblePicture();
  const painter = new CanvasPainter();
  painter.draw(picture?.tiles ?? [], pixels, shading);
  painter.context.scale(pixels.scale / stage.scale, pixels.scale / stage.scale);
  drawMarks(painter.context, sceneMarks(scene, stage, inksFor(shading)));
  const blob = await new Promise<Blob | null>((resolve) => painter.canvas.toBlob(resolve));
  if (!blob) throw new Error("The browser could not make the picture.");
  const png = embedScene(new Uint8Array(await blob.arrayBuffer()), scene);
  download(new Blob([png as Uint8Array<ArrayBuffer>], { type: "image/png" }), "png");
}
