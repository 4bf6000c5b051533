// POST a job to /solve and get its plan:
//   node examples/service.mjs
//   curl -H "content-type: application/json" -d @examples/job.json http://127.0.0.1:3000/solve
import { CutstockError } from "cutstock";
import { createPool } from "cutstock/pool";
import Fastify from "fastify";

const STATUS_OF_CODE = {
  INVALID_JOB: 400,
  LIMIT_EXCEEDED: 413,
  PIECE_TOO_LONG: 422,
  NOT_ENOUGH_STOCK: 422,
  RULES_CANNOT_BE_MET: 422,
  NO_PLAN_IN_TIME: 422,
  QUEUE_FULL: 503,
};

const { HOST = "127.0.0.1", PORT = 3000, THREADS, MAX_QUEUE = 100, TIME_LIMIT_MS = 5000 } = process.env;
const pool = createPool({ threads: THREADS ? Number(THREADS) : undefined, maxQueue: Number(MAX_QUEUE) });
const app = Fastify({ logger: true, forceCloseConnections: true });

app.post("/solve", async (request, reply) => {
  // Watch the response: the request closes as soon as its body has been read.
  const clientLeft = new AbortController();
  reply.raw.once("close", () => clientLeft.abort());
  try {
    return await pool.solve(request.body, { timeLimitMs: Number(TIME_LIMIT_MS), signal: clientLeft.signal });
  } catch (error) {
    if (clientLeft.signal.aborted) return request.log.info("the client left, and its job was aborted");
    if (!(error instanceof CutstockError)) throw error;
    if (error.code === "QUEUE_FULL") reply.header("retry-after", "1");
    const { code, message, path } = error;
    return reply.code(STATUS_OF_CODE[code] ?? 500).send({ error: { code, message, path } });
  }
});

// Answer the jobs in hand before the connections are closed.
app.addHook("preClose", () => pool.close());
process.once("SIGTERM", () => app.close());
await app.listen({ host: HOST, port: Number(PORT) });
