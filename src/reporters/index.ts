export { Reporter as default } from './Reporter';
export type { ReporterOptions } from './options';
export type {
  Report,
  ReportAttachment,
  ReportAttempt,
  ReportFile,
  ReportLog,
  ReportRequest,
  ReportResponse,
  ReportStep,
  ReportTest,
} from './report';
