/** How the field is coloured, as text such as "show=magnitude&range=0,2". Links and autosaves carry it. */

import { COLORMAPS, type ColormapName } from "../../render/colormaps.ts";
import { COLORMAP_KIND, type Quantity, type Range } from "../../render/paint.ts";
import { PART_WEIGHTS, type Part } from "../../render/tiles.ts";
import { useDisplay } from "../store/display.ts";

/** Defaults are left out, so the text is often empty. */
export function currentLook(): string {
  const { part, quantity, colormaps, ranges } = useDisplay.getState();
  return [
    quantity !== "real" && `show=${quantity}`,
    part !== "total" && `part=${part}`,
    colormaps[quantity] && `colours=${colormaps[quantity]}`,
    ranges[quantity] && `range=${ranges[quantity].join().replaceAll("+", "")}`,
  ]
    .filter(Boolean)
    .join("&");
}

/** A setting that is missing or makes no sense takes its default: the scene matters more than its colours. */
export function applyLook(text: string): void {
  const settings = new URLSearchParams(text);
  const oneOf = <Key extends string>(name: string, table: Record<Key, unknown>) =>
    (Object.keys(table) as Key[]).find((key) => key === settings.get(name));
  const quantity = oneOf<Quantity>("show", COLORMAP_KIND) ?? "real";
  const colormap = oneOf<ColormapName>("colours", COLORMAPS);
  const [low, high] = (settings.get("range") ?? "").split(",").map(Number.parseFloat);
  const range: Range | undefined = low < high && Number.isFinite(high - low) ? [low, high] : undefined;
  useDisplay.setState({
    quantity,
    part: oneOf<Part>("part", PART_WEIGHTS) ?? "total",
    colormaps: colormap && COLORMAPS[colormap].kind === COLORMAP_KIND[quantity] ? { [quantity]: colormap } : {},
    ranges: range ? { [quantity]: range } : {},
  });
}
