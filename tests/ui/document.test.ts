import { beforeEach, expect, it } from "vitest";
import { EXAMPLE } from "../../src/ui/example.ts";
import {
  beginGesture,
  cancelGesture,
  currentScene,
  editScene,
  endGesture,
  openScene,
  redo,
  undo,
} from "../../src/ui/store/document.ts";
import { useNotices } from "../../src/ui/store/notices.ts";
import { useViewport } from "../../src/ui/store/viewport.ts";

beforeEach(() => openScene({ ...EXAMPLE, wavenumber: 1 }));

function dragThrough(...wavenumbers) {
  beginGesture();
  for (const wavenumber of wavenumbers) editScene({ wavenumber });
}

it("makes one undo step of a gesture", () => {
  dragThrough(2, 3, 4);
  endGesture();
  editScene({ wavenumber: 5 });
  const steps = [undo, undo, redo].map((step) => step() ?? currentScene().wavenumber);
  expect(steps).toEqual([4, 1, 4]);
});

it("leaves no trace of a cancelled gesture, not even on what can be redone", () => {
  editScene({ wavenumber: 2 });
  undo();
  dragThrough(3, 4);
  cancelGesture();
  expect(currentScene().wavenumber).toBe(1);
  redo();
  expect(currentScene().wavenumber).toBe(2);
});

it("refuses an edit or a gesture that no file could hold, and says why", () => {
  expect(editScene({ wavenumber: -1 })).toBe(false);
  dragThrough(2, Number.NaN);
  endGesture();
  expect(currentScene().wavenumber).toBe(1);
  expect(useNotices.getState().toasts[0].message).toMatch(/wavenumber/);
});

it("brings back the scene and the view that an opening replaced", () => {
  openScene({ ...EXAMPLE, curves: [], view: { x: [100, 101], y: [0, 1] } });
  undo();
  expect(currentScene().curves).toBe(EXAMPLE.curves);
  expect(useViewport.getState().frame).toEqual(EXAMPLE.view);
});
