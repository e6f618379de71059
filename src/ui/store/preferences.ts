/** Choices that outlast a visit. Where storage is full or blocked they last until the tab closes. */

import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";

export type Theme = "light" | "dark";

interface Preferences {
  theme: Theme | "system";
  /** Whether small scenes are solved as they are edited. */
  live: boolean;
  snapToGrid: boolean;
}

function quietly<Result>(use: () => Result): Result | null {
  try {
    return use();
  } catch {
    return null;
  }
}

export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ theme: "system", live: true, snapToGrid: false }), {
    name: "scatterpad.preferences",
    version: 1,
    storage: createJSONStorage(() => ({
      getItem: (key) => quietly(() => localStorage.getItem(key)),
      setItem: (key, value) => quietly(() => localStorage.setItem(key, value)),
      removeItem: (key) => quietly(() => localStorage.removeItem(key)),
    })),
  }),
);
