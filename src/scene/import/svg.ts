import { InputError } from "../errors.ts";
import { naming } from "../fields.ts";
import type { LengthUnit, Point } from "../types.ts";
import { quote } from "../wording.ts";
import { type Affine, compose, IDENTITY, scaling, translation } from "./affine.ts";
import { PartBudget } from "./budget.ts";
import { type Drawing, Omissions } from "./drawing.ts";
import { Sketch } from "./sketch.ts";
import { drawShape, lengthPair, SHAPES } from "./svg-shapes.ts";
import { type Style, styleResolver } from "./svg-style.ts";
import { fitViewBox, PIXELS_PER_UNIT, parseTransform, parseViewBox, splitLength } from "./svg-values.ts";
import { parseXml, type XmlElement } from "./xml.ts";

/** What an element inherits. */
interface Context extends Pick<Style, "visibility" | "fill" | "stroke"> {
  transform: Affine;
  /** What 100% is, along x and y. */
  viewport: Point;
  depth: number;
}

const GROUPS = new Set(["g", "a", "switch", "svg"]);
const UNSUPPORTED = new Map(Object.entries({ text: "text", image: "image", foreignObject: "embedded object" }));
const PHYSICAL_UNITS = new Map<string, LengthUnit>(
  Object.entries({ mm: "mm", cm: "cm", in: "in", pt: "mm", pc: "mm", q: "mm" } as const),
);

/** Enters the viewport of an `svg` or a `symbol`. */
function enterViewport(element: XmlElement, size: Point, context: Context): Context {
  const box = parseViewBox(element.attributes.viewBox);
  const fit = box ? fitViewBox(box, size, element.attributes.preserveAspectRatio) : IDENTITY;
  return { ...context, transform: compose(context.transform, fit), viewport: box?.size ?? size };
}

/** The page's size in pixels, and the unit that it is given in. A side that is not given follows from the view box. */
function pageOf(root: XmlElement): { size: Point; unit?: LengthUnit } {
  const box = parseViewBox(root.attributes.viewBox)?.size;
  const sides = [root.attributes.width, root.attributes.height].map((side) =>
    /\d/.test(side ?? "") ? splitLength(side ?? "") : undefined,
  );
  const [width, height] = sides.map((side) => (side ? side[0] * (PIXELS_PER_UNIT.get(side[1]) ?? 0) : 0));
  const unit = PHYSICAL_UNITS.get(sides[0]?.[1] ?? "") ?? PHYSICAL_UNITS.get(sides[1]?.[1] ?? "");
  if (!box) return { size: [width, height], unit };
  const scale = width / box[0] || height / box[1] || 1;
  return { size: [width || scale * box[0], height || scale * box[1]], unit };
}

/** A rectangle with no outline that fills the page. As a wall it would shut the whole drawing in. */
function isBackground(element: XmlElement, { viewport, stroke = "none" }: Context): boolean {
  if (element.name !== "rect" || stroke !== "none" || viewport.includes(0)) return false;
  return lengthPair(element, ["width", "height"], viewport).every((side, i) => Math.abs(side / viewport[i] - 1) < 1e-3);
}

/** The outlines of an SVG file, with y up and the origin at the page's lower left corner. */
export function readSvg(text: string): Drawing {
  const elements = parseXml(text);
  const root = elements.find(({ name }) => name === "svg");
  if (!root) throw new InputError("This is XML or HTML with no <svg> element in it. Export the drawing as SVG.");
  const byId = new Map(elements.toReversed().map((element) => [`#${element.attributes.id}`, element]));
  const styleOf = styleResolver(elements);
  const page = naming(`Line ${root.line}, <svg>`, () => pageOf(root));
  const omissions = new Omissions();
  const budget = new PartBudget();
  const sketch = new Sketch();
  /** Shapes that are most likely not meant as walls. They are used if the file has nothing else. */
  const doubtful = new Sketch();

  function draw(element: XmlElement, context: Context): void {
    const unpainted = context.fill === "none" && (context.stroke ?? "none") === "none";
    const target = unpainted || isBackground(element, context) ? doubtful : sketch;
    target.transform = context.transform;
    drawShape(target, element, context.viewport);
  }

  /** Draws a shape, or else returns the elements inside a container with their context. */
  function enter(element: XmlElement, outer: Context, user?: XmlElement): [XmlElement[], Context] | undefined {
    const { name, attributes, children } = element;
    const isViewport = name === "svg" || (name === "symbol" && user !== undefined);
    if (!SHAPES.has(name) && !GROUPS.has(name) && !isViewport && name !== "use") {
      const kind = UNSUPPORTED.get(name);
      if (kind) omissions.skip(kind, name === "text" ? "(convert text to paths to import it)" : "");
      return undefined;
    }
    const { display, opacity, transform, ...inherited } = styleOf(element);
    const context = { ...outer, ...inherited, depth: outer.depth + 1 };
    const isInvisible = SHAPES.has(name) && /hidden|collapse/.test(context.visibility ?? "");
    if (display === "none" || Number.parseFloat(opacity ?? "1") === 0 || isInvisible) {
      omissions.skip("hidden element");
      return undefined;
    }
    if (attributes["clip-path"] || attributes.mask)
      omissions.remark("Clipping and masks are ignored: shapes are imported whole.");
    context.transform = compose(outer.transform, parseTransform(transform));
    if (SHAPES.has(name)) {
      draw(element, context);
      return undefined;
    }
    if (element === root) return [children, enterViewport(element, page.size, context)];
    if (name === "switch") return [children.filter((child) => child.name !== "foreignObject").slice(0, 1), context];
    if (name !== "use" && !isViewport) return [children, context];

    context.transform = compose(context.transform, translation(...lengthPair(element, ["x", "y"], outer.viewport)));
    if (isViewport) {
      const own = lengthPair(element, ["width", "height"], outer.viewport, outer.viewport);
      const size = user ? lengthPair(user, ["width", "height"], outer.viewport, own) : own;
      return [children, enterViewport(element, size, context)];
    }
    const reference = attributes.href ?? attributes["xlink:href"] ?? "";
    const target = byId.get(reference.trim());
    if (!target) omissions.skip("reference", `to ${quote(reference)}, which is not in the file`);
    return target && [[target], context];
  }

  function visit(element: XmlElement, outer: Context, user?: XmlElement): void {
    budget.spend(element.size, outer.depth);
    const [children, context] = naming(`Line ${element.line}, <${element.name}>`, () =>
      enter(element, outer, user),
    ) ?? [[], outer];
    for (const child of children) visit(child, context, element.name === "use" ? element : undefined);
  }

  const unitsPerPixel = 1 / (PIXELS_PER_UNIT.get(page.unit ?? "") ?? 1);
  const flip = compose(scaling(unitsPerPixel, -unitsPerPixel), translation(0, -page.size[1]));
  visit(root, { transform: flip, viewport: page.size, depth: 0 });

  const curves = sketch.curves.length > 0 ? sketch.curves : doubtful.curves;
  if (curves !== doubtful.curves) {
    for (const _ of doubtful.curves) omissions.skip("curve", "with no fill and no stroke, or of the page's background");
  }
  return { curves, skipped: omissions.sentences(), unit: page.unit };
}
