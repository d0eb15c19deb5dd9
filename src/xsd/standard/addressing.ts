// WS-Addressing and WS-Discovery. See notation.ts.

export const addressing = `
  element EndpointReference ReplyTo FaultTo From: =EndpointReferenceType
  element MessageID To Action ProblemIRI: =AttributedURIType
  element ReferenceParameters Metadata RelatesTo ProblemAction: =*Type
  element RetryAfter: =AttributedUnsignedLongType
  element ProblemHeaderQName: =AttributedQNameType
  element ProblemHeader: =AttributedAnyType
  complexType EndpointReferenceType: Address=AttributedURIType ReferenceParameters? Metadata? ##other* @##other
  complexType ReferenceParametersType MetadataType: ##any* @##other
  complexType AttributedURIType: $xs:anyURI @##other
  complexType AttributedUnsignedLongType: $xs:unsignedLong @##other
  complexType AttributedQNameType: $xs:QName @##other
  complexType AttributedAnyType: ##any @##other
  complexType RelatesToType: $xs:anyURI @RelationshipType=xs:anyURI @##other
  complexType ProblemActionType: Action? SoapAction?=xs:anyURI @##other
  simpleType RelationshipType RelationshipTypeOpenEnum: xs:anyURI
  simpleType FaultCodesType FaultCodesOpenEnumType: xs:QName
  attribute IsReferenceParameter: =xs:boolean`;

export const addressing2004 = `
  element EndpointReference ReplyTo FaultTo From: =EndpointReferenceType
  element MessageID To Action: =AttributedURI
  element RelatesTo: =Relationship
  element RetryAfter: =*Type
  complexType EndpointReferenceType: Address=AttributedURI ReferenceProperties?=ReferencePropertiesType
    ReferenceParameters?=ReferenceParametersType PortType?=AttributedQName ServiceName?=ServiceNameType ##other* @##other
  complexType ReferencePropertiesType ReferenceParametersType: ##any*
  complexType AttributedURI: $xs:anyURI @##other
  complexType AttributedQName: $xs:QName @##other
  complexType ServiceNameType: $xs:QName @PortName=xs:NCName @##other
  complexType Relationship: $xs:anyURI @RelationshipType=xs:QName @##other
  complexType RetryAfterType: $xs:nonNegativeInteger @##other
  simpleType RelationshipTypeValues FaultSubcodeValues: xs:QName
  attribute Action: =xs:anyURI`;

export const addressingMetadata = `
  element ServiceName: =*Type
  element InterfaceName: =AttributedQNameType
  element UsingAddressing Addressing: ##any* @##any
  complexType AttributedQNameType: $xs:QName @##other
  complexType ServiceNameType: $xs:QName @EndpointName=xs:NCName @##other
  attribute Action: =xs:anyURI`;

/** Its versions differ in their WS-Addressing, whose prefix is `wsa`. */
export const discovery = (wsa: string): string => `
  element Hello Bye Probe ProbeMatches Resolve ResolveMatches Scopes Security Sig AppSequence: =*Type
  element Types: =QNameListType
  element XAddrs SupportedMatchingRules: =UriListType
  element MetadataVersion: =xs:unsignedInt
  complexType HelloType ProbeMatchType ResolveMatchType:
    ${wsa}:EndpointReference Types? Scopes? XAddrs? MetadataVersion ##other* @##other
  complexType ByeType: ${wsa}:EndpointReference Types? Scopes? XAddrs? MetadataVersion? ##other* @##other
  complexType ProbeType: Types? Scopes? ##other* @##other
  complexType ProbeMatchesType: ProbeMatch*=ProbeMatchType ##other* @##other
  complexType ResolveType: ${wsa}:EndpointReference ##other* @##other
  complexType ResolveMatchesType: ResolveMatch?=ResolveMatchType ##other* @##other
  complexType ScopesType: $UriListType @MatchBy=xs:anyURI @##other
  complexType SecurityType: Sig? @##other
  complexType SigType: ##other* @##any
  complexType AppSequenceType: @InstanceId!=xs:unsignedInt @SequenceId=xs:anyURI @MessageNumber!=xs:unsignedInt @##other
  simpleType QNameListType: list xs:QName
  simpleType UriListType: list xs:anyURI
  simpleType FaultCodeType OpenFaultCodeType RelationshipType OpenRelationshipType: xs:QName
  attribute Id: =xs:ID`;
