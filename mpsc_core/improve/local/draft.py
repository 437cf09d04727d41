"""A spanning tree in plain lists, on which a swap takes microseconds."""

import math

from mpsc_core.improve.local.candidates import Candidates
from mpsc_core.improve.swaps.snapshot import Snapshot
from mpsc_core.tree import Forest

REACH = 1.0


class Draft:
    def __init__(self, forest: Forest, candidates: Candidates) -> None:
        size = len(forest.network)
        self.candidates = candidates
        self.around = [dict(around) for around in forest.neighbours]
        self.parent = Snapshot(forest, 1).parent.tolist()
        self.parent[0] = size
        self.parent.append(size)
        self.power = [0.0] * size
        self.fall = [0.0] * size
        self.top = [0] * size
        self.mark = [0] * (size + 1)
        self.stamp = 0
        self.before = {}
        self.log = []
        for u in range(size):
            self.refresh(u)
        self.before = {}

    def refresh(self, u):
        first = second = 0.0
        top = u
        for v, w in self.around[u].items():
            if w > first:
                first, second, top = w, first, v
            elif w > second:
                second = w
        self.before.setdefault(u, self.power[u])
        self.power[u], self.fall[u], self.top[u] = first, first - second, top

    def path(self, u, v):
        parent, mark = self.parent, self.mark
        self.stamp = stamp = self.stamp + 1
        size = len(self.power)
        left, right = [u], [v]
        mark[u] = mark[v] = stamp
        while True:
            u = parent[u]
            if u != size:
                if mark[u] == stamp:
                    return left + right[right.index(u) :: -1]
                mark[u] = stamp
                left.append(u)
            v = parent[v]
            if v != size:
                if mark[v] == stamp:
                    return left[: left.index(v) + 1] + right[::-1]
                mark[v] = stamp
                right.append(v)

    def swap(self, path, at, w):
        parent, around = self.parent, self.around
        u, v, a, b = path[0], path[-1], path[at], path[at + 1]
        above = v if parent[a] == b else u
        for x in path[: at + 1] if parent[a] == b else path[:at:-1]:
            parent[x], above = above, x
        self.log.append((a, b, around[a][b], u, v))
        del around[a][b], around[b][a]
        around[u][v] = around[v][u] = w
        for x in {u, v, a, b}:
            self.refresh(x)

    def descend(self, queue):
        power, fall, top, around = self.power, self.fall, self.top, self.around
        queue = dict.fromkeys(queue)
        while queue:
            u = next(iter(queue))
            del queue[u]
            pu, here = power[u], around[u]
            best, move = 0.0, None
            for w, v, limit in self.candidates[u]:
                pv = power[v]
                inc = (w - pu if w > pu else 0.0) + (w - pv if w > pv else 0.0)
                if inc > limit * REACH or v in here:
                    continue
                path = self.path(u, v)
                a = u
                fa = min(fall[u], pu - w) if pu > w else 0.0
                most, at = inc + best + 1e-9 * w, -1
                for i in range(1, len(path)):
                    b = path[i]
                    fb = fall[b] if b != v else min(fall[v], pv - w) if pv > w else 0.0
                    give = (fa if top[a] == b else 0.0) + (fb if top[b] == a else 0.0)
                    if give > most:
                        most, at = give, i - 1
                    a, fa = b, fb
                if at >= 0:
                    best, move = most - inc, (path, at, w)
            if move:
                self.swap(*move)
                path, at, w = move
                queue.update(dict.fromkeys((u, path[-1], path[at], path[at + 1])))

    def hold(self, u, level):
        self.around[u][u] = level
        self.refresh(u)

    def release(self, u):
        self.around[u].pop(u, None)
        self.refresh(u)

    def change(self):
        return math.fsum(t for u, old in self.before.items() for t in (self.power[u], -old))

    def undo(self):
        for a, b, w, u, v in self.log[::-1]:
            path = self.path(a, b)
            self.swap(path, min(path.index(u), path.index(v)), w)
        self.keep()

    def keep(self):
        self.log, self.before = [], {}
