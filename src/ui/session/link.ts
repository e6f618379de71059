/** The page's address. "#v1.…" holds a scene, "&show=…" after it the colours, and "?embed" asks for iframe mode. */

import { decodeLink, encodeLink } from "../../scene/formats/link.ts";
import type { Scene } from "../../scene/types.ts";
import { sceneWithView } from "../store/document.ts";
import { currentLook } from "./look.ts";

export const isEmbedded = new URLSearchParams(location.search).has("embed");

/** To the scene as it is on the screen. */
export function currentLink(mode: "page" | "embed" = "page"): string {
  const url = new URL(location.href);
  url.search = mode === "embed" ? "embed" : "";
  url.hash = [encodeLink(sceneWithView()), currentLook()].filter(Boolean).join("&");
  return url.href;
}

/** Nothing for a fragment that is not a scene. Throws an InputError for one that is damaged. */
export function readLink(fragment: string): { scene: Scene; look: string } | undefined {
  if (!/^#v\d/.test(fragment)) return undefined;
  const [scene, ...look] = fragment.slice(1).split("&");
  return { scene: decodeLink(scene), look: look.join("&") };
}
