// Debian's Firefox and WebKit. Playwright drives only its own builds of them, so these use the two
// WebDriver protocols. Each gives `evaluate`, `act` for a list of WebDriver's actions, and `stop`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

import WebSocket from "ws";

/** Source text whose value is a promise of the function's result, as JSON. */
const callOf = (action, argument) =>
  `Promise.resolve((${action})(${JSON.stringify(argument)})).then((value) => JSON.stringify(value ?? null))`;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts the program with a home of its own, and tries `connect` until it answers. */
async function launch(words, home, connect) {
  mkdirSync(home);
  const env = { ...process.env, HOME: home };
  const child = spawn(words[0], words.slice(1), { env, stdio: "ignore", detached: true });
  const stop = async () => {
    process.kill(-child.pid, "SIGTERM");
    await once(child, "exit");
  };
  for (const end = Date.now() + 60_000; ; await sleep(100)) {
    try {
      return { connection: await connect(), stop };
    } catch (error) {
      if (Date.now() < end) continue;
      await stop();
      throw error;
    }
  }
}

export async function startFirefox(address, home) {
  const port = await freePort();
  const words = ["firefox-esr", "--headless", "--profile", home, `--remote-debugging-port=${port}`];
  const { connection: socket, stop } = await launch(words, home, async () => {
    const socket = new WebSocket(`ws://127.0.0.1:${port}/session`);
    await once(socket, "open");
    return socket;
  });
  // No events are subscribed to, so the next message is always the answer.
  const send = async (method, params) => {
    socket.send(JSON.stringify({ id: 1, method, params }));
    const { error, message, result } = JSON.parse((await once(socket, "message"))[0]);
    if (error ?? result.exceptionDetails) throw new Error(message ?? result.exceptionDetails.text);
    return result;
  };
  await send("session.new", { capabilities: {} });
  const { context } = await send("browsingContext.create", { type: "tab" });
  await send("browsingContext.navigate", { context, url: address, wait: "complete" });
  return {
    async evaluate(action, argument) {
      const call = {
        expression: callOf(action, argument),
        target: { context },
        awaitPromise: true,
      };
      return JSON.parse((await send("script.evaluate", call)).result.value);
    },
    act: (actions) => send("input.performActions", { context, actions }),
    stop,
  };
}

export async function startWebKit(address, home) {
  const port = await freePort();
  const post = async (path, body) => {
    const request = { method: "POST", body: JSON.stringify(body) };
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}/session${path}`, request)
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  const words = [
    "xvfb-run",
    "-a",
    "-s",
    "-screen 0 1400x900x24",
    "WebKitWebDriver",
    `--port=${port}`,
  ];
  const { connection, stop } = await launch(words, home, () => post("", { capabilities: {} }));
  const send = (path, body) => post(`/${connection.sessionId}/${path}`, body);
  await send("timeouts", { script: 120_000 });
  await send("url", { url: address });
  return {
    async evaluate(action, argument) {
      const script = `return ${callOf(action, argument)}`;
      return JSON.parse(await send("execute/sync", { script, args: [] }));
    },
    act: (actions) => send("actions", { actions }),
    stop,
  };
}
