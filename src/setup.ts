import './matchers/types';
import { connectedJest } from './runners/jest';
import { setUp } from './runners/setUp';

setUp(connectedJest);
