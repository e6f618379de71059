import type { XmlElement } from "./xml.ts";

/** The properties that say whether and where a shape shows. */
const PROPERTIES = ["display", "visibility", "opacity", "fill", "stroke", "transform"] as const;

export type Style = Partial<Record<(typeof PROPERTIES)[number], string>>;

function declarations(css: string): Style {
  const pairs = css.split(";").map((declaration) =>
    declaration
      .replace("!important", "")
      .split(":")
      .map((part) => part.trim()),
  );
  return Object.fromEntries(pairs.filter(([name]) => PROPERTIES.some((property) => property === name)));
}

/** Gives each element's own style. Of style sheets it knows the selectors that editors write: a tag, a class or an id. */
export function styleResolver(elements: XmlElement[]): (element: XmlElement) => Style {
  const rules = new Map<string, Style>();
  for (const { text } of elements) {
    for (const rule of text.replace(/\/\*[\s\S]*?(?:\*\/|$)/g, "").split("}")) {
      const [selectors, body = ""] = rule.split("{");
      const style = declarations(body);
      for (const selector of selectors.split(","))
        rules.set(selector.trim(), { ...rules.get(selector.trim()), ...style });
    }
  }
  return ({ name, attributes }) => {
    const style: Style = {};
    for (const property of PROPERTIES) if (attributes[property]) style[property] = attributes[property].trim();
    const classes = attributes.class?.split(/\s+/).map((each) => `.${each}`) ?? [];
    for (const selector of ["*", name, ...classes, `#${attributes.id}`]) Object.assign(style, rules.get(selector));
    return attributes.style ? { ...style, ...declarations(attributes.style) } : style;
  };
}
