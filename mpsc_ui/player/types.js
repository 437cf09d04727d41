/**
 * The shapes of what Python sends (see scene.py) and of what the views share.
 *
 * @typedef {[number, number]} Link Two sensors, by index, the lower first.
 * @typedef {[number, number, string]} LabelledLink A link and its weight.
 * @typedef {{x: number, y: number}} Point
 * @typedef {number[]} Wall Its ends and its loss: x1, y1, x2, y2, dB.
 *
 * @typedef {[number, number, number, string, string]} Level
 *   A sensor, how many of its neighbours it reaches, its radius, and its power and range as text.
 *
 * @typedef {object} Frame What one step changes. Frame 0 sets every level.
 * @property {number} cost
 * @property {string} costText
 * @property {Level[]} levels
 * @property {number} oneWay
 * @property {number} twoWay
 * @property {number} stage An index into the scene's stages.
 * @property {number} line The line of pseudocode to light.
 * @property {string} text
 * @property {Link[]} [added]
 * @property {Link[]} [removed]
 * @property {number[][]} [cycles]
 * @property {boolean} [closing]
 * @property {{added: Link[], removed: Link[]}} [tried]
 * @property {{label: string, price: string, added: Link[]}[]} [rivals]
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
 * @property {LabelledLink[]} links The links to draw faintly, with their weights.
 * @property {number[][]} neighbours For each sensor, nearest first, all that it ever reaches.
 * @property {string[]} spareNames Names for new sensors.
 * @property {Frame[]} frames
 * @property {string} title
 * @property {Stage[]} stages
 * @property {{cost: number, text: string}} [mst]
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
 *
 * @typedef {object} Moment The network at one step.
 * @property {Level[]} levels
 * @property {Level[]} before The earlier levels of the sensors that the step changed.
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
