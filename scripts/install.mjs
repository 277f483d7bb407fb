// Installs the dependencies of the project, or of the package in a given folder. Runs on Node 20.
import { resolve } from 'node:path';
import { install, provideNode } from './packages.mjs';

install(resolve(process.argv[2] ?? '.'));
provideNode();
