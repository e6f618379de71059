/** What starting a team has in common between Node and the browser. */
import type { Runtime } from "../src/numerics/runtime.ts";
import { replaceTeam } from "../src/numerics/team.ts";

export interface Invitation extends Runtime {
  generation: number;
}

export interface Team {
  /** Resolves once every member has joined or failed to. Work need not wait for it. */
  ready: Promise<unknown>;
  stop(): Promise<void>;
}

let current: { threads: number; team: Team } | undefined;

/** Keeps the present team if it has this size, and replaces it otherwise. */
export function recruitTeam(
  runtime: Runtime,
  threads: number,
  startMember: (invitation: Invitation) => Promise<void>,
): Team {
  if (current?.threads === threads) return current.team;
  const invitation = { ...runtime, generation: replaceTeam(threads) };
  const team: Team = {
    ready: Promise.all(Array.from({ length: threads - 1 }, () => startMember(invitation))),
    async stop(): Promise<void> {
      if (current?.team !== team) return;
      current = undefined;
      replaceTeam(1);
    },
  };
  current = { threads, team };
  return team;
}
