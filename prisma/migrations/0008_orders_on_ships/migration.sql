-- CreateEnum
CREATE TYPE "Disruption" AS ENUM ('BLANK_SAILING', 'LOAD_OMITTED', 'DISCHARGE_OMITTED', 'SLOTS_SHORT', 'NO_SHIP');

-- AlterEnum
ALTER TYPE "DataTable" ADD VALUE 'SUBSTITUTIONS';

-- AlterEnum
ALTER TYPE "InventorySource" ADD VALUE 'SCHEDULE';

-- AlterEnum

ALTER TYPE "NoticeKind" ADD VALUE 'ORDERS_BROKEN';
ALTER TYPE "NoticeKind" ADD VALUE 'ORDERS_RESCHEDULED';

-- AlterEnum

ALTER TYPE "WebhookEvent" ADD VALUE 'ORDERS_BROKEN';
ALTER TYPE "WebhookEvent" ADD VALUE 'ORDERS_RESCHEDULED';

-- AlterTable
ALTER TABLE "DataRevision" ADD COLUMN     "planRules" TEXT NOT NULL DEFAULT '';

-- AlterTable
ALTER TABLE "EquipmentType" ADD COLUMN     "minimumLot" INTEGER;

-- AlterTable
ALTER TABLE "Shipment" ADD COLUMN     "disruption" "Disruption",
ADD COLUMN     "disruptionNote" TEXT,
ADD COLUMN     "passage" JSONB,
ADD COLUMN     "stranded" DOUBLE PRECISION;

-- CreateTable
CREATE TABLE "Substitution" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "equipmentTypeId" TEXT NOT NULL,
    "standsForId" TEXT NOT NULL,
    "portId" TEXT,
    "cost" DOUBLE PRECISION NOT NULL,
    "allowed" BOOLEAN NOT NULL,

    CONSTRAINT "Substitution_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Substitution_workspaceId_idx" ON "Substitution"("workspaceId");

-- AddForeignKey
ALTER TABLE "Substitution" ADD CONSTRAINT "Substitution_workspaceId_fkey" FOREIGN KEY ("workspaceId") REFERENCES "Workspace"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Substitution" ADD CONSTRAINT "Substitution_equipmentTypeId_fkey" FOREIGN KEY ("equipmentTypeId") REFERENCES "EquipmentType"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Substitution" ADD CONSTRAINT "Substitution_standsForId_fkey" FOREIGN KEY ("standsForId") REFERENCES "EquipmentType"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Substitution" ADD CONSTRAINT "Substitution_portId_fkey" FOREIGN KEY ("portId") REFERENCES "Port"("id") ON DELETE NO ACTION ON UPDATE CASCADE;
