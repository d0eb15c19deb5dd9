import type { SoapVersion } from '../soap/envelope';
import type { Addressing } from './addressingPolicy';
import type { MessagePart, MessageShape } from './messageShape';

/** An operation as one binding offers it. It is plain data, and survives JSON. */
export interface Operation {
  readonly name: string;
  readonly version: SoapVersion;
  readonly soapAction: string | undefined;
  readonly isActionRequired: boolean;
  /** Its `soapAction` and its WS-Addressing action. */
  readonly actions: readonly string[];
  readonly addressing: Addressing;
  /** Those of the ports of its binding. */
  readonly addresses: readonly string[];
  readonly input: MessageShape;
  /** A one-way operation has none. */
  readonly output: MessageShape | undefined;
  readonly faults: readonly DeclaredFault[];
  /** The elements that the detail of its faults may hold. */
  readonly faultDetails: readonly string[];
}

export interface DeclaredFault {
  readonly name: string;
  /** The parts that are elements, by expanded name. */
  readonly details: readonly string[];
  readonly parts: readonly MessagePart[];
  readonly isEncoded: boolean;
  /** That of `soap:fault`, for a part that names a type. */
  readonly namespace: string | undefined;
}
