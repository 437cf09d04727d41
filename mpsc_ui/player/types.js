/**
 * The shapes of what Python sends (see scene/) and of what the views share.
 *
 * @typedef {[number, number]} Link Two sensors, by index, the lower first; or a sender and a receiver.
 * @typedef {[number, number, string, string?, string?]} LabelledLink
 *   A link, its weight, the arithmetic of that and, on an uneven network, its weight the other way.
 * @typedef {{x: number, y: number}} Point
 * @typedef {number[]} Wall Its ends and its loss: x1, y1, x2, y2, dB.
 *
 * @typedef {[number, number, number, string, string, string?]} Level
 *   A sensor, how many of its neighbours it reaches, its radius, its power and range as text and,
 *   with a radio, its level in dBm.
 *
 * @typedef {object} Candidate A move that was weighed.
 * @property {string} label
 * @property {string} price
 * @property {string} working Its arithmetic.
 * @property {Link[]} added
 * @property {Link[]} removed
 *
 * @typedef {object} Frame What one step changes. Frame 0 sets every level.
 * @property {number} cost
 * @property {string} costText
 * @property {Level[]} levels
 * @property {boolean} [rounded] Whether the powers, as written, only nearly sum to the cost.
 * @property {number} oneWay
 * @property {number} twoWay
 * @property {number} [spare] How many links there are beyond those in use.
 * @property {number} [parts]
 * @property {boolean} [solved]
 * @property {number} stage An index into the scene's stages.
 * @property {number} line The line of pseudocode to light.
 * @property {string} text
 * @property {Link[]} [added]
 * @property {Link[]} [removed]
 * @property {number[][]} [cycles]
 * @property {boolean} [closing]
 * @property {boolean} [tie]
 * @property {{added: Link[], removed: Link[], levels: Level[]}} [tried]
 * @property {Candidate[]} [candidates] The step's own move, and then its runners-up.
 * @property {Record<string, string>} [prices] The arithmetic of adding each link whose price the
 *   step changed; empty for one that no longer joins two parts.
 * @property {number[]} [visit] An index into the scene's orders, a place in that order, and the
 *   sensor that moves.
 *
 * @typedef {{title: string, summary: string, pseudocode: string[], reconstructed: boolean}} Stage
 *
 * @typedef {object} Scene
 * @property {string[]} names
 * @property {string[]} labels The names, with long ones shortened.
 * @property {number[]} x
 * @property {number[]} y
 * @property {boolean} placed Whether x and y are real positions, so that circles mean something.
 * @property {boolean} [showPowers] Whether to write powers on a placed map too.
 * @property {string} remark What to say about the map.
 * @property {LabelledLink[]} links The links that can show their weights.
 * @property {boolean} [everyLink] Whether all of them always do. True if absent.
 * @property {LabelledLink[]} [reachedLinks] Those that are only ever drawn as one-way or spare.
 * @property {boolean} [few] Whether the sensors are few enough to show all their numbers.
 * @property {boolean} [arcs] Whether the problem's links are one-way.
 * @property {string} [unit] What follows a power, such as " mA".
 * @property {number[][]} neighbours For each sensor, nearest first, all that it ever reaches.
 * @property {string[]} spareNames Names for new sensors.
 * @property {Frame[]} frames
 * @property {string} title
 * @property {Stage[]} stages
 * @property {{problem: string, text: string, terms: string[][]}} [goal]
 * @property {{title: string, cost: number, text: string} | null} [baseline]
 * @property {number[][]} [orders] Each order in which a stage visits the sensors.
 * @property {number | null} [root]
 * @property {string} [rootName] What the root is called: "root", or "source".
 * @property {Wall[]} [walls]
 * @property {number | null} [exponent]
 * @property {boolean} [directed] Whether a link may need more power one way than the other.
 * @property {string} [id] The same for the same run.
 *
 * @typedef {object} Best The optimum, or the best tree found and a lower bound.
 * @property {Link[]} links
 * @property {boolean} proven
 * @property {number} cost
 * @property {string} text
 * @property {number} bound
 * @property {string} boundText
 * @property {Pick<Scene, "frames" | "links" | "neighbours">} alone What it changes in a run's scene.
 *
 * @typedef {object} Moment The network at one step.
 * @property {Level[]} levels
 * @property {Level[]} before The earlier levels of the sensors that the step changed.
 * @property {Level[]} [trial] The levels that a rejected try would have changed them to.
 * @property {boolean} [solved]
 * @property {Link[]} tree In the order of adding.
 * @property {Link[]} twoWay Those outside the tree.
 * @property {Link[]} oneWay From the sensor that reaches to the one that cannot answer.
 *
 * @typedef {object} Places Where the sensors are, with any edits that Python has not seen yet.
 * @property {string[]} names
 * @property {number[]} x
 * @property {number[]} y
 * @property {Set<number>} [gone]
 * @property {Wall[]} [walls]
 * @property {number | null} [selectedWall]
 *
 * @typedef {object} Picture All that a map draws.
 * @property {Scene} scene
 * @property {Places} places
 * @property {Moment} moment
 * @property {Record<string, Link[]>} marks Links to pick out, by layer.
 * @property {number | null} [selected]
 * @property {Link[]} [open] Links not in use whose weights are worth showing.
 * @property {{link: Link, text: string, chosen: boolean}[]} [prices] Tags to put on links.
 * @property {(link: Link) => string[]} [priceOf] What a link would add, for its tip.
 * @property {Frame} [frame] For the words beside the map, as are the next two.
 * @property {string} [heading]
 * @property {string} [text]
 *
 * @typedef {{do: string, number?: number, [detail: string]: any}} Action
 *
 * @typedef {object} Host What a view needs from the page around it.
 * @property {any} Plotly
 * @property {Record<string, any>} memory Outlasts the view, for a return to its page.
 * @property {boolean} [embedded] Whether another view gives the player its title and its keys.
 * @property {boolean} [scrolls] Whether the wheel is left to scroll the page.
 * @property {(action: Action) => void} [send] Absent where there is no server.
 * @property {() => Action[]} [pending] The actions that the server has not yet taken.
 * @property {(step: number | null) => void} [onStep]
 * @property {() => Promise<void>} [copyLink]
 *
 * @typedef {{update(data: any): void, destroy(): void}} View
 */
export {};
