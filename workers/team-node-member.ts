import { parentPort, workerData } from "node:worker_threads";
import { joinRuntime } from "../src/numerics/runtime.ts";
import { serveTeam } from "../src/numerics/team.ts";
import "../src/solver/jobs.ts";
import type { Invitation } from "./team-recruit.ts";

const invitation: Invitation = workerData;
await joinRuntime(invitation);
serveTeam(invitation.generation, () => parentPort?.postMessage(null));
