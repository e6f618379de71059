/** Dialogs load when they are first shown. */

import { lazy } from "react";

export const FormulaDialog = lazy(() => import("./FormulaDialog.tsx"));
export const RepeatDialog = lazy(() => import("./RepeatDialog.tsx"));
export const ShortcutsDialog = lazy(() => import("./ShortcutsDialog.tsx"));
export const SourceRowDialog = lazy(() => import("./SourceRowDialog.tsx"));
