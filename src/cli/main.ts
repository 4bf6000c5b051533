#!/usr/bin/env node
import { join } from "node:path";
import { requireCached } from "./start/cached-require.js";

requireCached(join(__dirname, "program.js"));
