import { mayTrim, type Solution } from "../../core/instance.js";
import { nameOf } from "../../model/materials.js";
import type { MeasuredJob } from "../../model/measure.js";
import type { MaterialCertificate, Plan } from "../../model/plan.js";
import type { Proof } from "../../model/proof.js";
import { add, multiply } from "../../model/whole.js";
import { prove } from "../../prover/prove.js";
import type { Steps } from "../../steps.js";
import { fewestSetups } from "../../verify/fewest-setups.js";
import { Doubt, withinLimit } from "../../verify/proof/doubt.js";
import { orderOf } from "../../verify/proof/order.js";
import { Proofs } from "../../verify/proof/proofs.js";
import type { Deadline } from "../control/deadline.js";
import { hasExactCosts } from "../prepare/prices.js";
import type { BarSearch } from "../search/bar-search.js";
import type { MaterialSearch } from "../search/material-search.js";

/** Gives each material whose bound needed a search its proof, or else says why it has none. */
export function* addFullProofs(
  measured: MeasuredJob,
  searched: readonly MaterialSearch[],
  { certificate, status }: Pick<Plan, "certificate" | "status">,
  { deadline, warnings }: { deadline: Deadline; warnings: Set<string> },
): Steps {
  const demands = demandsOf(measured);
  const proofs = new Proofs(measured, demands);
  for (const [at, { bars, setups }] of searched.entries()) {
    const entry = certificate?.materials[at] as MaterialCertificate;
    if (entry.searchBound === undefined) continue;
    const { material } = bars.problem;
    try {
      withinLimit(status !== "partial", "the plan is partial");
      if (bars.incumbent.lowerBound > (bars.incumbent.certificate?.bound ?? 0n)) {
        const written = deadline.passed ? undefined : yield* deadline.limit(checkedProofOf(measured, bars, proofs));
        withinLimit(written !== undefined, "the time ran out");
        entry.proof = written.value;
      }
      if (setups === undefined) continue;
      const counted = add(bars.lowerBound, multiply(measured.setupCost, fewestSetups(measured, material, demands)));
      withinLimit(setups.lowerBound <= counted, "a proof has no steps for a search of setups");
    } catch (error) {
      if (!(error instanceof Doubt)) throw error;
      entry.proofMissing = error.isFalse
        ? `the one that was written did not pass the check (${error.message})`
        : error.message;
      const subject = material.name === undefined ? "" : ` for ${nameOf(material.name)}`;
      warnings.add(`The certificate has no full proof${subject}: ${entry.proofMissing}.`);
    }
  }
}

/** A plan carries only what `verify` will confirm, so the proof is checked here too. */
function* checkedProofOf(measured: MeasuredJob, search: BarSearch, proofs: Proofs): Steps<Proof> {
  const proof = yield* proofOf(measured, search);
  yield* proofs.boundOf(search.problem.material, proof);
  return proof;
}

/** For the bound that the search has reached. It throws a `Doubt` where there can be none. */
export function* proofOf(measured: MeasuredJob, search: BarSearch): Steps<Proof> {
  const { material, instance } = search.problem;
  const leftovers = !mayTrim(instance);
  const order = orderOf(measured, material, demandsOf(measured), leftovers);
  withinLimit(hasExactCosts(search.problem, search.incumbent.lowerBound), "the costs are too fine");
  withinLimit(
    order.items.length === instance.lengths.length && order.kinds.length === instance.stocks.length,
    "the lengths are too fine",
  );
  const bound = Number(search.incumbent.lowerBound);
  const claim = { order, bound, solution: search.solution as Solution };
  return { bound, leftovers, steps: yield* prove(search.context, claim) };
}

function demandsOf({ job }: MeasuredJob): number[] {
  return job.pieces.map(({ quantity = 1 }) => quantity);
}
