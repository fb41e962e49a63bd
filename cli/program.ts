import { addAtpg } from './atpg';
import { addCheck } from './check';
import { commandLineOf, type Subcommands } from './command-line';
import { addConvert } from './convert';
import { addEncode } from './encode';
import { addEquiv } from './equiv';
import { addExplain } from './explain';
import { addFabric } from './fabric';
import { addFix } from './fix';
import { addFloorplan } from './floorplan';
import { addFold } from './fold';
import { addInit } from './init';
import { addLibrary } from './library';
import { addLsp } from './lsp';
import { addMap } from './map';
import { addOptimize } from './optimize';
import { addPlace } from './place';
import { addReport } from './report';
import { addRetarget } from './retarget';
import { addRoute } from './route';
import { addSchedule } from './schedule';
import { addXor } from './xor';

/** In the order of the help text, which the manual follows. */
const subcommands: Subcommands = {
  Everyday: [addReport, addExplain, addCheck, addFix, addEquiv, addInit],
  Netlists: [addConvert, addOptimize, addMap, addLibrary],
  'Special logic': [addEncode, addXor, addSchedule, addRetarget, addFold, addAtpg],
  Layout: [addFloorplan, addPlace, addRoute, addFabric],
  Other: [addLsp],
};

export const runCommandLine = commandLineOf(subcommands);
