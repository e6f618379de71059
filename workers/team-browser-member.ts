import { joinRuntime } from "../src/numerics/runtime.ts";
import { serveTeam } from "../src/numerics/team.ts";
import "../src/solver/jobs.ts";
import { holdLifeline } from "./lifeline.ts";
import type { Invitation } from "./team-recruit.ts";

self.onmessage = async ({ data: invitation }: MessageEvent<Invitation>): Promise<void> => {
  await holdLifeline(self.name);
  await joinRuntime(invitation);
  serveTeam(invitation.generation, () => self.postMessage(null));
  self.close();
};
