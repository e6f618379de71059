import { createRoot } from "react-dom/client";
import { pool } from "../../workers/pool.ts";
import { listenToClipboard } from "./editing/clipboard.ts";
import { startDrawing } from "./engine/drawing.ts";
import { startSolving } from "./engine/solving.ts";
import { App } from "./shell/App.tsx";
import { listenToKeys } from "./shell/shortcuts.tsx";
import { followTheme } from "./shell/theme.ts";
import "./styles/index.css";

pool.start();
followTheme();
listenToKeys();
listenToClipboard();
startDrawing();
startSolving();
createRoot(document.getElementById("root") as HTMLElement).render(<App />);
