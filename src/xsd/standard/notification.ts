// WS-Notification, with its topics and the faults of WS-Resource. See notation.ts.

const PLAIN_FAULTS = `SubscribeCreationFailedFault TopicExpressionDialectUnknownFault InvalidTopicExpressionFault
  TopicNotSupportedFault MultipleTopicsSpecifiedFault InvalidProducerPropertiesExpressionFault
  InvalidMessageContentExpressionFault NotifyMessageNotSupportedFault NoCurrentMessageOnTopicFault
  UnableToGetMessagesFault UnableToDestroyPullPointFault UnableToCreatePullPointFault
  UnableToDestroySubscriptionFault PauseFailedFault ResumeFailedFault`;

export const NOTIFICATION_FAULTS = `${PLAIN_FAULTS} InvalidFilterFault UnrecognizedPolicyRequestFault
  UnsupportedPolicyRequestFault UnacceptableInitialTerminationTimeFault UnacceptableTerminationTimeFault`;

export const RESOURCE_FAULTS = 'ResourceUnknownFault ResourceUnavailableFault';

export const notification = `
  element Notify: NotificationMessage+ ##other*
  element Subscribe: ConsumerReference Filter? InitialTerminationTime?=AbsoluteOrRelativeTimeType!
    SubscriptionPolicy? ##other*
  element SubscribeResponse: SubscriptionReference CurrentTime? TerminationTime? ##other*
  element GetCurrentMessage: Topic ##other*
  element GetMessages: MaximumNumber?=xs:nonNegativeInteger ##other* @##any
  element GetMessagesResponse: NotificationMessage* ##other* @##any
  element CreatePullPointResponse: PullPoint=wsa:EndpointReferenceType ##other* @##any
  element Renew: TerminationTime=AbsoluteOrRelativeTimeType! ##other*
  element RenewResponse: TerminationTime CurrentTime? ##other*
  element CreatePullPoint DestroyPullPoint DestroyPullPointResponse: ##other* @##any
  element GetCurrentMessageResponse Unsubscribe UnsubscribeResponse PauseSubscription PauseSubscriptionResponse
    ResumeSubscription ResumeSubscriptionResponse: ##other*
  element NotificationProducerRP: TopicExpression* FixedTopicSet? TopicExpressionDialect* wstop:TopicSet?
  element SubscriptionManagerRP: ConsumerReference Filter? SubscriptionPolicy? CreationTime?
  element UseRaw:
  element ConsumerReference SubscriptionReference ProducerReference: =wsa:EndpointReferenceType
  element Topic TopicExpression: =TopicExpressionType
  element ProducerProperties MessageContent: =QueryExpressionType
  element NotificationMessage: =NotificationMessageHolderType
  element FixedTopicSet: =xs:boolean default="true"
  element TopicExpressionDialect: =xs:anyURI
  element CurrentTime CreationTime: =xs:dateTime
  element TerminationTime: =xs:dateTime nillable="true"
  element Filter SubscriptionPolicy ${NOTIFICATION_FAULTS}: =*Type
  complexType NotificationMessageHolderType: SubscriptionReference? Topic? ProducerReference? Message=MessageType
  complexType MessageType: ##any
  complexType QueryExpressionType TopicExpressionType: mixed ##any? @Dialect!=xs:anyURI @##any
  complexType FilterType SubscriptionPolicyType: ##any*
  complexType ${PLAIN_FAULTS.replace(/\w+/g, '$&Type')}: <bf:BaseFaultType
  complexType InvalidFilterFaultType: <bf:BaseFaultType UnknownFilter+=xs:QName
  complexType UnrecognizedPolicyRequestFaultType: <bf:BaseFaultType UnrecognizedPolicy*=xs:QName
  complexType UnsupportedPolicyRequestFaultType: <bf:BaseFaultType UnsupportedPolicy*=xs:QName
  complexType UnacceptableInitialTerminationTimeFaultType UnacceptableTerminationTimeFaultType:
    <bf:BaseFaultType MinimumTime=xs:dateTime MaximumTime?=xs:dateTime
  simpleType AbsoluteOrRelativeTimeType: union xs:dateTime xs:duration`;

export const topics = `
  element TopicSet TopicNamespace: =*Type
  complexType Documentation: mixed ##any*
  complexType ExtensibleDocumented: documentation?=Documentation @##other
  complexType QueryExpressionType: mixed ##any? @Dialect!=xs:anyURI
  complexType TopicSetType: <ExtensibleDocumented ##other*
  complexType TopicNamespaceType: <ExtensibleDocumented Topic*=TopicType ##other*
    @name=xs:NCName @targetNamespace!=xs:anyURI @final=xs:boolean
  complexType TopicType: <ExtensibleDocumented MessagePattern?=QueryExpressionType Topic*=TopicType ##other*
    @name!=xs:NCName @messageTypes=xs:string @final=xs:boolean @parent=xs:token
  simpleType FullTopicExpression ConcreteTopicExpression: xs:token
  simpleType SimpleTopicExpression: xs:QName
  attribute topic: =xs:boolean
  attribute topicNamespaceLocation: =xs:anyURI`;

export const baseFaults = `
  element BaseFault: =*Type
  complexType BaseFaultType: ##other* Timestamp=xs:dateTime Originator?=wsa:EndpointReferenceType
    ErrorCode?=ErrorCodeType Description*=DescriptionType FaultCause?=FaultCauseType @##other
  complexType ErrorCodeType: mixed ##any* @dialect!=xs:anyURI @##any
  complexType DescriptionType: $xs:string @xml:lang
  complexType FaultCauseType: ##other`;

export const resourceFaults = `
  element ${RESOURCE_FAULTS}: =*Type
  complexType ${RESOURCE_FAULTS.replace(/\w+/g, '$&Type')}: <bf:BaseFaultType`;
