import { SaxesParser } from "saxes";
import { InputError } from "../errors.ts";
import { PartBudget } from "./budget.ts";

export interface XmlElement {
  /** Without the prefix "svg:". */
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
  line: number;
  /** The length of its attributes. */
  size: number;
}

/** Illustrator declares its namespaces as entities. Only short, plain ones are taken: none is fetched or nested. */
const PLAIN_ENTITY = /<!ENTITY\s+([\w.-]+)\s+"([^"&<]{0,200})"/g;

/** Every element in the order of the file, so that the root is the first. */
export function parseXml(text: string): XmlElement[] {
  const start = Math.max(0, text.indexOf("<"));
  const linesBefore = text.slice(0, start).split("\n").length - 1;
  const parser = new SaxesParser();
  const budget = new PartBudget();
  const elements: XmlElement[] = [];
  const open: XmlElement[] = [];
  const addText = (more: string): void => {
    const parent = open.at(-1);
    if (parent?.name === "style") parent.text += more;
  };
  parser.on("error", ({ message }) => {
    throw new InputError(
      `Line ${linesBefore + parser.line}: this is not well-formed XML: ${message.replace(/^\d+:\d+: /, "").slice(0, 100)}`,
    );
  });
  parser.on("doctype", (doctype) => {
    for (const [, name, value] of doctype.matchAll(PLAIN_ENTITY)) parser.ENTITIES[name] = value;
  });
  parser.on("opentag", ({ name, attributes }) => {
    const size = Object.values(attributes).reduce((sum, value) => sum + value.length, 0);
    budget.spend(size, open.length);
    const element = {
      name: name.replace(/^svg:/, ""),
      attributes,
      children: [],
      text: "",
      line: linesBefore + parser.line,
      size,
    };
    open.at(-1)?.children.push(element);
    open.push(element);
    elements.push(element);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.write(text.slice(start)).close();
  return elements;
}
