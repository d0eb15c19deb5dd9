// The types that each runner's reporter exports.
export type { ReporterOptions } from './options';
export type {
  Report,
  ReportAttachment,
  ReportAttempt,
  ReportFile,
  ReportLog,
  ReportRequest,
  ReportResponse,
  ReportSource,
  ReportStep,
  ReportTest,
  ReportWsdl,
} from './report';
