import { once } from "node:events";
import { createServer, request as forward } from "node:http";

/**
 * A bad network between a browser and our server, on loopback. Unlike a browser's own offline switch, it applies to
 * service workers too. `mode` is `up`, `down` or `portal`; `mischief` may answer `cut`, `deaf` or a text to append.
 */
export async function startNetwork(upstream) {
  const network = { mode: "up", mischief: () => undefined, log: [] };
  const server = createServer((request, response) => {
    if (network.mode === "down") return request.socket.destroy();
    if (network.mode === "portal") {
      return response.writeHead(200, { "Content-Type": "text/html" }).end("<h1>Welcome to the hotel</h1>");
    }
    const mischief = network.mischief(request);
    const { method, url, headers } = request;
    network.log.push({ method, url, headers, mischief });

    const onward = forward(upstream + url, { method, headers, agent: false }, (answer) => {
      // The server did it, and the answer is lost on the way back.
      if (mischief === "deaf") return answer.resume() && request.socket.destroy();
      const { "content-length": _, ...unsized } = answer.headers;
      response.writeHead(answer.statusCode, mischief ? unsized : answer.headers);
      answer.on("data", (chunk) => response.write(chunk)).on("end", () => response.end(mischief));
    }).on("error", () => request.socket.destroy());
    if (mischief !== "cut") return request.pipe(onward);
    request.once(
      "data",
      (chunk) => onward.write(chunk.subarray(0, 1000), () => [onward, request.socket].forEach((end) => end.destroy())),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(network, {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  });
}
