-- Asks for the paths in a plan in turn, and counts the answers that are not what it lists.
local threads = {}
local requests, bodies, turn, plan = {}, {}, 0, nil
wrong = 0

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  plan = dofile(args[1])
  for index, path in ipairs(plan.paths) do
    requests[index] = wrk.format('GET', path)
  end
  for _, name in ipairs(plan.files) do
    local file = assert(io.open(name, 'rb'))
    bodies[file:read('*a')] = true
    file:close()
  end
  if plan.pause then
    delay = function() return plan.pause end
  end
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

function response(status, headers, body)
  local isRight = bodies[body] or (plan.marker and body:find(plan.marker, 1, true))
  if status ~= 200 or not isRight then wrong = wrong + 1 end
end

function done(summary, latency)
  local errors = summary.errors
  local failed = errors.connect + errors.read + errors.write + errors.timeout
  io.write(string.format('{"rate": %f, "p99": %f, "wrong": %d}\n',
    summary.requests / summary.duration * 1e6, latency:percentile(99) / 1000,
    threads[1]:get('wrong') + failed))
end
