import { InputError } from "../errors.ts";
import { naming } from "../fields.ts";
import type { LengthUnit } from "../types.ts";
import { quote } from "../wording.ts";
import { type Affine, compose, IDENTITY, rotation, scaling, translation } from "./affine.ts";
import { PartBudget } from "./budget.ts";
import { type Drawing, Omissions } from "./drawing.ts";
import { ENTITIES, ownCoordinates } from "./dxf-entities.ts";
import { type DxfRecord, readSections } from "./dxf-records.ts";
import { Sketch } from "./sketch.ts";

/** By the value of the header's $INSUNITS. */
const UNITS: Record<number, LengthUnit> = { 1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 7: "km", 12: "nm", 13: "um" };
const FROZEN = 1;
/** Roughly the characters in a group, for the budget of copies. */
const GROUP_SIZE = 4;

function unitOf(header: DxfRecord | undefined): LengthUnit | undefined {
  const index = header?.values.indexOf("$INSUNITS") ?? -1;
  return index < 0 ? undefined : UNITS[Number(header?.values[index + 1])];
}

/** Names of layers and blocks ignore case. */
const nameOf = (record: DxfRecord, code = 2): string => record.text(code).toUpperCase();

const placeOf = (record: DxfRecord): string => `Line ${record.line}, ${quote(record.type)}`;

/** The transform of each copy of a block that an INSERT asks for. */
function* placements(insert: DxfRecord, block: DxfRecord): Generator<Affine> {
  const frame = compose(ownCoordinates(insert), translation(...insert.point(10, 0)), rotation(insert.number(50, 0)));
  const [baseX, baseY] = block.point(10, 0);
  const shape = compose(scaling(insert.number(41, 1), insert.number(42, 1)), translation(-baseX, -baseY));
  const [columns, rows] = [70, 71].map((code) => Math.max(1, insert.number(code, 1)));
  const [across, up] = [insert.number(44, 0), insert.number(45, 0)];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      yield compose(frame, translation(column * across, row * up), shape);
  }
}

function hasDepth(entity: DxfRecord): boolean {
  const heights = [entity, ...entity.children].flatMap((record) => [...record.numbers(30), ...record.numbers(31)]);
  return (
    heights.some((height) => Math.abs(height) > 1e-9) || entity.number(210, 0) !== 0 || entity.number(220, 0) !== 0
  );
}

/** The model space of a text DXF file, seen from above. */
export function readDxf(text: string): Drawing {
  const sections = readSections(text);
  const entities = sections.get("ENTITIES")?.children;
  if (!entities) throw new InputError("This DXF file has no ENTITIES section. Export the drawing again.");
  const blocks = new Map(sections.get("BLOCKS")?.children.map((block) => [nameOf(block), block]));
  const layers = sections.get("TABLES")?.children.filter(({ type }) => type === "LAYER") ?? [];
  // A layer that is turned off has a negative colour.
  const hiddenLayers = new Set(
    layers
      .filter((layer) => Number(layer.text(70)) & FROZEN || Number(layer.text(62)) < 0)
      .map((layer) => nameOf(layer)),
  );
  const omissions = new Omissions();
  const budget = new PartBudget();
  const sketch = new Sketch();

  /** Draws an entity, or else returns the block that it inserts. */
  function draw(entity: DxfRecord, transform: Affine, depth: number): DxfRecord | undefined {
    const drawEntity = ENTITIES.get(entity.type);
    // In a block, layer 0 stands for the layer of the INSERT.
    const layer = depth > 0 && entity.text(8) === "0" ? undefined : nameOf(entity, 8);
    if (entity.number(67, 0) === 1) omissions.skip("item", "in paper space");
    else if (entity.number(60, 0) === 1 || hiddenLayers.has(layer as string)) omissions.skip("hidden item");
    else if (entity.type === "INSERT") {
      const block = blocks.get(nameOf(entity));
      if (!block) omissions.skip("insert", `of the block ${quote(entity.text(2))}, which is not in the file`);
      return block;
    } else if (drawEntity) {
      if (hasDepth(entity)) omissions.remark("The drawing has depth. It is imported as seen from above.");
      sketch.transform = transform;
      drawEntity(entity, sketch, omissions);
    } else omissions.skip("item", `of type ${quote(entity.type)}`);
    return undefined;
  }

  function visit(entity: DxfRecord, transform: Affine, depth: number): void {
    budget.spend(GROUP_SIZE * (entity.codes.length + 8 * entity.children.length), depth);
    const block = naming(placeOf(entity), () => draw(entity, transform, depth));
    for (const placement of block ? placements(entity, block) : []) {
      budget.spend(0, depth);
      for (const child of block?.children ?? []) visit(child, compose(transform, placement), depth + 1);
    }
  }

  for (const entity of entities) visit(entity, IDENTITY, 0);
  return { curves: sketch.curves, skipped: omissions.sentences(), unit: unitOf(sections.get("HEADER")) };
}
