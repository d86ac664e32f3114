import type { VNode } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import type { ToPage } from '../src/report/messages';
import { AreaPage } from './area/area-page';
import { ComparisonPage } from './experiments/comparison-page';
import { PreviewPage } from './experiments/preview-page';
import { ResultOrPlan } from './plan/plan-page';
import { Warning } from './ui/parts';

export function Page({ message }: { message: ToPage }): VNode {
  // A ledger may come from anyone, and a result that is well formed may still make no sense.
  const [error] = useErrorBoundary();
  if (error)
    return <Warning>This page cannot be drawn, since its figures do not fit together. ({String(error)})</Warning>;

  switch (message.type) {
    case 'result':
      return <ResultOrPlan {...message} />;
    case 'comparison':
      return <ComparisonPage comparison={message.comparison} />;
    case 'preview':
      return <PreviewPage preview={message.preview} />;
    case 'area':
      return <AreaPage {...message} />;
  }
}
