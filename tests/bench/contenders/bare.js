// Sends one stored response to every request, as fast as `node:http` can.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';

const [port, file, json] = process.argv.slice(2);
const [body, headers] = [readFileSync(file), JSON.parse(json)];
createServer((_req, res) => res.writeHead(200, headers).end(body)).listen(port, '127.0.0.1');
