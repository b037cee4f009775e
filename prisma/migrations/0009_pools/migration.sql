-- AlterTable
ALTER TABLE "Approval" ADD COLUMN     "confirmedById" TEXT,
ADD COLUMN     "pools" JSON;

-- AlterTable
ALTER TABLE "CostTable" ADD COLUMN     "holdingGuessed" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "leasingGuessed" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Revision" ADD COLUMN     "fleets" JSONB;

-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "pools" JSON,
ADD COLUMN     "restsOnGuesses" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "RunTask" ADD COLUMN     "fileId" TEXT;

-- CreateIndex
CREATE INDEX "Approval_confirmedById_idx" ON "Approval"("confirmedById");

-- CreateIndex
CREATE INDEX "RunTask_fileId_idx" ON "RunTask"("fileId");

-- AddForeignKey
ALTER TABLE "RunTask" ADD CONSTRAINT "RunTask_fileId_fkey" FOREIGN KEY ("fileId") REFERENCES "ScenarioFile"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Approval" ADD CONSTRAINT "Approval_confirmedById_fkey" FOREIGN KEY ("confirmedById") REFERENCES "Run"("id") ON DELETE NO ACTION ON UPDATE CASCADE;
